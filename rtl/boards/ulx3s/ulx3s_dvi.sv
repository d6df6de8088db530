// Serialises three TMDS symbols and the pixel clock, two bits for each `clk_shift`, bit 0 first.
// `clk_shift` is five times `clk` and in phase with it.
`default_nettype none

module ulx3s_dvi (
    input  wire       clk, clk_shift,
    input  wire [9:0] red, green, blue,
    output wire [3:0] lanes  // clock, red, green, blue
);
    logic [29:0] symbols;
    logic toggle = 1'b0;
    always_ff @(posedge clk) begin
        symbols <= {red, green, blue};
        toggle <= !toggle;
    end

    // The symbols are taken three fast clocks after they change, and two before they change again.
    logic [1:0] seen;
    logic load;
    always_ff @(posedge clk_shift) begin
        seen <= {seen[0], toggle};
        load <= ^seen;
    end

    wire [39:0] words = {10'b00000_11111, symbols};
    for (genvar lane = 0; lane < 4; lane++) begin : serialisers
        logic [9:0] bits;
        always_ff @(posedge clk_shift) bits <= load ? words[10*lane+:10] : bits >> 2;

        // The pads may be across the chip from the encoders, which is too far for one fast clock.
        logic [1:0] pair_1, pair_2, pair_3;
        always_ff @(posedge clk_shift) {pair_3, pair_2, pair_1} <= {pair_2, pair_1, bits[1:0]};
        ODDRX1F pad (
            .SCLK(clk_shift), .RST(1'b0), .D0(pair_3[0]), .D1(pair_3[1]), .Q(lanes[lane])
        );
    end
endmodule
