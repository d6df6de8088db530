// Draws an insertion test line from a table that the firmware loads.
//
// A line is a run of pieces. In each, luma and the chroma's amplitude are base + swing * sin, of a
// phase that advances steadily: half a turn makes an edge, a whole one a sine-squared pulse, and
// many a multiburst packet. The outputs are output_pkg::SOURCE_LATENCY ahead, on whole clocks.
`default_nettype none

module test_lines (
    input  wire                clk, reset,
    input  bus_pkg::request_t  bus,
    output bus_pkg::reply_t    reply,
    input  wire                enable,  // rises early in the line, and holds to its end
    input  wire [1:0]          which,   // good a clock before that
    input  wire [10:0]         h,
    output logic signed [15:0] luma, chroma,
    output wire  [11:0]        angle    // u0.12 turns from +U
);
    localparam int LATENCY = 2 + output_pkg::SINE_LATENCY;
    localparam int H_AT_ZERO = output_pkg::ORIGIN - output_pkg::SOURCE_LATENCY - LATENCY;

    wire [6:0] index;
    wire [10:0] extent_last;
    wire [11:0] extent_angle;
    wire [15:0] wave_phase, wave_rate;
    wire signed [13:0] luma_base, luma_swing, chroma_base, chroma_swing;
    wire extent_written, wave_written, luma_written, chroma_written;

    test_lines_registers #(.PAGE(registers_pkg::PAGE_TEST_LINES)) registers (.*);

    logic [22:0] extents[128];
    logic [31:0] waves[128];
    logic [27:0] lumas[128], chromas[128];

    always_ff @(posedge clk) begin
        if (extent_written) extents[index] <= {extent_angle, extent_last};
        if (wave_written) waves[index] <= {wave_rate, wave_phase};
        if (luma_written) lumas[index] <= {luma_swing, luma_base};
        if (chroma_written) chromas[index] <= {chroma_swing, chroma_base};
    end

    logic        running, fresh_0;
    logic [4:0]  piece_0, piece_1, piece_2;
    logic [22:0] extent_0;
    logic [31:0] wave_0;
    logic [15:0] phase_1;
    logic [27:0] luma_3, chroma_3;
    wire signed [15:0] sin_3, unused_cos;
    assign angle = extent_0[22:11];

    sine sine (.clk, .enable, .phase_0(phase_1), .sin_2(sin_3), .cos_2(unused_cos));

    function automatic logic signed [15:0] level(input logic [27:0] swing_and_base);
        level = 16'($signed(swing_and_base[13:0])) +
                16'((30'($signed(swing_and_base[27:14])) * 30'(sin_3) + 30'sd8192) >>> 14);
    endfunction

    always_ff @(posedge clk) begin
        running <= enable;
        if (enable) begin : draw
            logic ends;
            logic [4:0] next;

            ends = h - 11'(H_AT_ZERO) == extent_0[10:0];
            next = running ? piece_0 + 5'(ends) : '0;
            extent_0 <= extents[{which, next}];
            wave_0 <= waves[{which, next}];
            fresh_0 <= ends || !running;
            {piece_0, piece_1, piece_2} <= {next, piece_0, piece_1};

            phase_1 <= fresh_0 ? wave_0[15:0] : phase_1 + wave_0[31:16];
            luma_3 <= lumas[{which, piece_2}];
            chroma_3 <= chromas[{which, piece_2}];
            luma <= level(luma_3);
            chroma <= level(chroma_3);
        end
    end
endmodule
