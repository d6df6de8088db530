// The symbols that go between the rows. For DVI they carry the syncs and no more. HDMI adds an
// island of packets to every line, and announces each island and each row with a preamble of
// eight clocks and a guard band of two.
`default_nettype none

module dvi_blanking (
    input  wire        clk,
    input  wire        hdmi,
    input  wire [10:0] h_0,
    input  wire        hsync_n_0, vsync_n_0, has_row_0,
    input  wire        header_0,        // the packets' bits, from the clock after PACKETS_AT
    input  wire [3:0]  even_0, odd_0,   // of each subpacket
    output logic [9:0] red_1, green_1, blue_1
);
    localparam logic [10:0] PREAMBLE = 8, GUARD = 2;
    localparam logic [10:0] PACKETS = dvi_pkg::PACKETS_AT + 1'b1;
    localparam logic [10:0] PACKETS_END = PACKETS + 2 * dvi_pkg::PACKET_CLOCKS;
    localparam logic [9:0] GUARD_A = 10'h133, GUARD_B = 10'h2cc;

    function automatic logic [9:0] control(input logic [1:0] bits);
        control = 10'({10'h2ab, 10'h154, 10'h0ab, 10'h354} >> 10 * bits);
    endfunction

    function automatic logic [9:0] terc4(input logic [3:0] bits);
        case (bits)
            0:  terc4 = 10'h29c;  1:  terc4 = 10'h263;  2:  terc4 = 10'h2e4;  3:  terc4 = 10'h2e2;
            4:  terc4 = 10'h171;  5:  terc4 = 10'h11e;  6:  terc4 = 10'h18e;  7:  terc4 = 10'h13c;
            8:  terc4 = 10'h2cc;  9:  terc4 = 10'h139;  10: terc4 = 10'h19c;  11: terc4 = 10'h2c6;
            12: terc4 = 10'h28e;  13: terc4 = 10'h271;  14: terc4 = 10'h163;  15: terc4 = 10'h2c3;
        endcase
    endfunction

    always_ff @(posedge clk) begin
        red_1 <= control(2'b00);
        green_1 <= control(2'b00);
        blue_1 <= control({vsync_n_0, hsync_n_0});

        if (hdmi && h_0 >= PACKETS - GUARD - PREAMBLE) begin
            if (h_0 < PACKETS - GUARD) begin
                {red_1, green_1} <= {2{control(2'b01)}};
            end else if (h_0 >= PACKETS && h_0 < PACKETS_END) begin
                red_1 <= terc4(odd_0);
                green_1 <= terc4(even_0);
                blue_1 <= terc4({h_0 != PACKETS, header_0, vsync_n_0, hsync_n_0});
            end else if (h_0 < PACKETS_END + GUARD) begin
                {red_1, green_1, blue_1} <= {GUARD_A, GUARD_A, terc4({2'b11, vsync_n_0, hsync_n_0})};
            end else if (has_row_0 && h_0 >= -GUARD) begin
                {red_1, green_1, blue_1} <= {GUARD_B, GUARD_A, GUARD_B};
            end else if (has_row_0 && h_0 >= -GUARD - PREAMBLE) begin
                green_1 <= control(2'b01);
            end
        end
    end
endmodule
