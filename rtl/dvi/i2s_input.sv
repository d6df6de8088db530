// The master of an I2S converter: 48 kHz, 64 bit clocks a frame, 24 bits a channel, left first.
//
// The bit clock is exactly 128/1125 of `clk`, with each edge up to one clock late. The board layer
// makes the converter's master clock, from the moment that `running` rises. A bit is read two clocks
// before the falling edge that ends it, which leaves 220 ns for the way there and back.
`default_nettype none

module i2s_input (
    input  wire            clk,
    input  wire            enable,     // low for a clock resets it
    output logic           running,
    output wire            bck, lrck,
    input  wire            data,
    output logic           valid,      // for one clock, after which `pair` holds for a frame
    output dvi_pkg::pair_t pair,
    input  wire            forget,
    output logic           seen_zero, seen_one  // since `forget`
);
    localparam logic [10:0] EDGES = 256, CLOCKS = 1125;  // so many in so many

    logic [10:0] phase;
    logic [6:0] edges;  // {channel, bit, the bit clock's level}
    logic [47:0] bits;
    logic data_1, data_2;

    assign {lrck, bck} = {edges[6], edges[0]};

    always_ff @(posedge clk) begin
        if (running) begin
            valid <= 1'b0;
            if (phase < CLOCKS - EDGES) begin
                phase <= phase + EDGES;
            end else begin
                if (edges == '1) {valid, pair} <= {1'b1, bits[23:0], bits[47:24]};
                if (bck && edges[5:1] >= 1 && edges[5:1] <= 24) bits <= {bits[46:0], data_2};
                if (bck) {seen_zero, seen_one} <= {seen_zero || !data_2, seen_one || data_2};
                phase <= phase + EDGES - CLOCKS;
                edges <= edges + 1'b1;
            end
            data_2 <= data_1;
            data_1 <= data;
        end else begin
            {phase, edges, valid} <= '0;
        end
        if (forget) {seen_zero, seen_one} <= '0;
        running <= enable;
    end
endmodule
