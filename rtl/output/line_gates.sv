// Opens and shuts the parts of each output line: sync, burst, picture and half-line sync.
//
// No two parts overlap, so one walk through their edges and one table shape them all. An edge is
// a raised cosine, placed to 1/32 of a clock. `envelope_2` is due one clock ahead of the output,
// and `part_1` says one clock before that which part it belongs to.
`default_nettype none

module line_gates (
    input  wire               clk, reset,
    input  output_pkg::scan_t scan,
    input  wire               is_525,
    input  wire [3:0]         pulses,       // lines_pkg::pulses; like the rest, good from h = 2
    input  wire               has_burst,
    input  wire [2:0]         content,      // lines_pkg::content; EMPTY keeps the picture shut
    input  wire [7:0]         burst_start, burst_end,  // clocks from 0H
    input  wire               porch,        // the picture opens early; there must be no burst
    input  wire signed [7:0]  trim,         // clocks: shuts the picture early, or opens it late
    output logic [1:0]        part_1,       // output_pkg::part_t
    output logic              sync_1,       // a sync pulse, between its half-way points
    output logic [12:0]       envelope_2    // u1.12
);
    localparam int LATENCY = 3;

    // Times are u11.5 clocks.
    localparam logic [15:0] ZERO_H = 16'(32 * (output_pkg::ORIGIN - LATENCY));
    localparam logic [15:0] LINE_SYNC = 4061;                              // 4.7 us
    localparam logic [15:0] EQUALISING_625 = 2030, EQUALISING_525 = 1987;  // 2.35 and 2.3 us
    localparam logic [15:0] PICTURE_625 = 9072, PICTURE_525 = 7992;        // 10.5 and 9.25 us
    localparam logic [15:0] BACK_PORCH = 4536;                             // 5.25 us
    localparam logic [15:0] FRONT_PORCH = 1296;                            // 1.5 us

    logic [12:0] raised_cosine[256];
    initial
        for (int i = 0; i < 256; i++)
            raised_cosine[i] = 13'($rtoi(2048.5 - 2048.0 * $cos(3.141592653589793 * i / 256.0)));

    function automatic logic [15:0] width(input logic [1:0] pulse);
        case (pulse)
            lines_pkg::EQUALISING: width = is_525 ? EQUALISING_525 : EQUALISING_625;
            lines_pkg::BROAD:      width = {1'b0, scan.length[18:4]} - LINE_SYNC;
            default:               width = LINE_SYNC;
        endcase
    endfunction

    function automatic logic [15:0] edge_time(input logic [1:0] of, input logic shutting);
        logic [15:0] half, trimmed, start, stop;
        half = {1'b0, scan.length[18:4]};
        trimmed = 16'(trim) <<< 5;
        // Teletext starts before a 625-line picture does.
        start = (porch && content != lines_pkg::SECOND_HALF ? BACK_PORCH :
                 is_525 || content == lines_pkg::DATA ? PICTURE_525 : PICTURE_625) +
                (content == lines_pkg::SECOND_HALF ? half : '0) - (trim < 0 ? trimmed : '0);
        stop = (content == lines_pkg::FIRST_HALF ? half : scan.length[18:3]) - FRONT_PORCH -
               (trim > 0 ? trimmed : '0);
        case (of)
            output_pkg::SYNC:    edge_time = shutting ? width(pulses[3:2]) : '0;
            output_pkg::BURST:   edge_time = {3'b0, shutting ? burst_end : burst_start, 5'b0};
            output_pkg::PICTURE: edge_time = shutting ? stop : start;
            default:             edge_time = half + (shutting ? width(pulses[1:0]) : '0);
        endcase
    endfunction

    // The edge that comes next, or is under way.
    logic [1:0]  part;
    logic        shuts, finished, stale;
    logic [15:0] centre;
    logic [7:0]  index_1;

    always_ff @(posedge clk) begin : walk
        logic signed [16:0] since;  // the edge's centre
        logic signed [11:0] near, place;

        since = {1'b0, scan.h, scan.fraction[7:3]} - {1'b0, centre};
        if (stale || scan.h == 11'(output_pkg::RETIMED)) begin
            centre <= ZERO_H + edge_time(part, shuts);
            stale <= 0;
        end

        if (!stale && !finished && since >= -256) begin
            // 256 places take 16, 6.4 or 10.7 clocks: 350, 140 or 233 ns from 10 to 90 %.
            near = since > 256 ? 12'sd256 : 12'(since);
            place = (part == output_pkg::BURST ? near <<< 1 :
                     is_525 ? (near <<< 2) + near : (near <<< 1) + near) >>> 2;
            index_1 <= place >= 128 ? {8{!shuts}} : place <= -128 ? {8{shuts}} :
                       8'd128 + 8'(shuts ? -place : place);
            part_1 <= part;
            sync_1 <= (part == output_pkg::SYNC || part == output_pkg::HALF_LINE_SYNC) &&
                      (place >= 0) != shuts;
            if (place >= 128) begin
                shuts <= !shuts;
                stale <= 1;
                if (shuts) begin
                    if (part < output_pkg::BURST && has_burst) part <= output_pkg::BURST;
                    else if (part < output_pkg::PICTURE && content != lines_pkg::EMPTY)
                        part <= output_pkg::PICTURE;
                    else if (part < output_pkg::HALF_LINE_SYNC &&
                             pulses[1:0] != lines_pkg::NO_PULSE)
                        part <= output_pkg::HALF_LINE_SYNC;
                    else finished <= 1;
                end
            end
        end
        envelope_2 <= raised_cosine[index_1];

        if (scan.last || reset) begin
            {part, part_1} <= {2{output_pkg::SYNC}};
            {shuts, finished, stale, index_1, sync_1} <= '0;
            centre <= ZERO_H;
        end
    end

    wire unused = ^{scan.second, scan.line, scan.fraction[2:0], scan.length[2:0]};
endmodule
