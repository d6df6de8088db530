// Fills the two packets of each line's island. The first has the samples of sound that have come
// since the last, up to four. The second has whatever is due of these, or nothing: the sound's
// clock, after every 48 samples; and the InfoFrames, once a field, which describe `mode`.
`default_nettype none

module hdmi_packets (
    input  wire                      clk, reset,
    input  registers_pkg::dvi_mode_t mode,
    input  wire  [10:0]              h,
    input  wire                      field_begins,
    input  wire                      offered,  // a pair of samples, until it is
    output logic                     taken,    // for one clock
    input  dvi_pkg::pair_t           pair,
    output logic                     header_1,
    output wire  [3:0]               even_1, odd_1
);
    // 128 x 48 kHz = 27 MHz x N / CTS, exactly, since one crystal makes both.
    localparam logic [23:0] N = 6144, CTS = 27000;
    localparam logic [5:0] REGENERATION_SAMPLES = 6'(N >> 7);

    // IEC 60958's block of 192 bits: consumer PCM, free to copy, 48 kHz, 24 bits; then zeros.
    localparam logic [63:0] CHANNEL_STATUS = 64'h0b_02_00_00_04;
    localparam logic [7:0] BLOCK_SAMPLES = 192;

    // Each packet is {body, header}, with its first byte lowest.
    function automatic logic [79:0] info_frame(input logic [7:0] kind, version, length,
                                               input logic [47:0] payload);
        logic [7:0] sum;
        sum = kind + version + length;
        for (int i = 0; i < 6; i++) sum += payload[8*i+:8];
        info_frame = {payload, -sum, length, version, kind};
    endfunction

    // BT.601 in limited range, with the whole picture active. The doubled scans have no code.
    function automatic logic [79:0] avi(input logic is_525, interlaced, doubled, ycbcr, wide);
        logic [7:0] code;
        code = is_525 ? (interlaced ? 8'd6 : 8'd2) : (interlaced ? 8'd21 : 8'd17);
        avi = info_frame(8'h82, 8'd2, 8'd13,
                         {8'h00, 8'(interlaced && !doubled), doubled ? 8'd0 : code + 8'(wide),
                          ycbcr ? 8'h00 : 8'h04, wide ? 8'h68 : 8'h58, ycbcr ? 8'h30 : 8'h10});
    endfunction

    function automatic logic [23:0] high_byte_first(input logic [23:0] value);
        high_byte_first = {value[7:0], value[15:8], value[23:16]};
    endfunction

    logic sending, regeneration_due, avi_due, audio_due, stereo_due;
    logic [3:0] load, present, block_starts;  // a bit for each subpacket
    logic [55:0] bytes;
    logic [23:0] header;
    logic [7:0] parity, in_block;
    logic [5:0] in_regeneration;

    always_ff @(posedge clk) begin
        if (mode.hdmi) begin : assemble
            logic [10:0] since;  // the packets began; negative before
            logic [79:0] packet;
            logic header_bit, status;
            since = h - dvi_pkg::PACKETS_AT;
            {load, taken} <= '0;
            sending <= since == '1 || since < 2 * dvi_pkg::PACKET_CLOCKS - 1;

            if (sending) begin
                header_bit = h[4:0] < 24 ? header[h[4:0]] : parity[0];
                header_1 <= header_bit;
                parity <= dvi_pkg::bch(parity, header_bit);

                // The samples have gone, and their parity is going.
                if (since == dvi_pkg::PACKET_CLOCKS - 11'd2) begin
                    packet = '0;
                    load <= regeneration_due ? 4'b1111 : 4'b0001;
                    if (regeneration_due) begin
                        packet = {high_byte_first(N), high_byte_first(CTS), 8'h00, 24'h01};
                        regeneration_due <= 1'b0;
                    end else if (avi_due) begin
                        packet = avi(mode.is_525, mode.interlaced, mode.doubled, mode.ycbcr,
                                     mode.wide);
                        avi_due <= 1'b0;
                    end else if (audio_due) begin  // two channels
                        packet = info_frame(8'h84, 8'd1, 8'd10, 48'h01);
                        audio_due <= 1'b0;
                    end else if (stereo_due) begin  // HDMI's own: 3D, side by side at half width
                        packet = info_frame(8'h81, 8'd1, 8'd6, 48'h00_80_40_00_0c_03);
                        stereo_due <= 1'b0;
                    end
                    {bytes, header} <= packet;
                end
            end else if (since == '1) begin
                header <= present == 0 ? 24'd0 : {block_starts, 8'd0, present, 8'h02};
                {present, block_starts} <= '0;
            end else if (offered && !taken && !present[3]) begin
                // Each sample's flags are parity, channel status, user and invalid.
                status = in_block < 64 && CHANNEL_STATUS[in_block[5:0]];
                bytes <= {^pair.right ^ status, status, 2'b00, ^pair.left ^ status, status, 2'b00,
                          pair};
                taken <= 1'b1;
                load <= present + 1'b1;
                present <= {present[2:0], 1'b1};
                if (in_block == 0) block_starts <= present + 1'b1;
                in_block <= in_block == BLOCK_SAMPLES - 1'b1 ? '0 : in_block + 1'b1;
                in_regeneration <= in_regeneration + 1'b1;
                if (in_regeneration == REGENERATION_SAMPLES - 1'b1)
                    {regeneration_due, in_regeneration} <= {1'b1, 6'd0};
            end
            if (field_begins) {avi_due, audio_due, stereo_due} <= {2'b11, mode.side_by_side};
        end else if (taken) begin
            {load, taken} <= '0;
        end
        if (reset) begin
            {sending, load, taken, present, block_starts, parity} <= '0;
            {regeneration_due, in_block, in_regeneration} <= '0;
        end
    end

    for (genvar k = 0; k < 4; k++) begin : subpackets
        hdmi_subpacket subpacket (
            .clk, .reset, .load(load[k]), .bytes, .sending, .clock(h[4:0]),
            .even(even_1[k]), .odd(odd_1[k])
        );
    end

    wire unused = ^{mode.low_lag, mode.scanlines};
endmodule
