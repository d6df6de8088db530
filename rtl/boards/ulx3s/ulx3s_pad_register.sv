// A register inside each pin's own I/O cell, so that its timing does not depend on the routing.
`default_nettype none

module ulx3s_pad_register #(
    parameter int BITS  = 1,
    parameter bit INPUT = 0
) (
    input  wire            clk,
    input  wire [BITS-1:0] d,
    output wire [BITS-1:0] q
);
    for (genvar i = 0; i < BITS; i++) begin : pins
        if (INPUT) begin : in
            IFS1P3DX register (.SCLK(clk), .SP(1'b1), .CD(1'b0), .D(d[i]), .Q(q[i]));
        end else begin : out
            // Without `keep`, pins that carry the same signal would share one register.
            (* keep *) OFS1P3DX register (.SCLK(clk), .SP(1'b1), .CD(1'b0), .D(d[i]), .Q(q[i]));
        end
    end
endmodule
