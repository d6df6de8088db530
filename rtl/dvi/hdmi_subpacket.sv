// One of a packet's four subpackets: seven bytes and then their parity, two bits a clock from the
// lowest. Sending leaves it empty, which is all zeros, and it may be loaded during the parity.
`default_nettype none

module hdmi_subpacket (
    input  wire        clk, reset,
    input  wire        load,
    input  wire [55:0] bytes,
    input  wire        sending,
    input  wire [4:0]  clock,     // of the packet's 32
    output logic       even, odd  // a clock later
);
    logic [55:0] body;
    logic [7:0] parity;

    always_ff @(posedge clk) begin
        if (sending) begin : send
            logic [1:0] bits;
            bits = clock < 28 ? body[1:0] : parity[1:0];
            {odd, even} <= bits;
            parity <= dvi_pkg::bch(dvi_pkg::bch(parity, bits[0]), bits[1]);
            if (clock < 28) body <= body >> 2;
        end
        if (load) body <= bytes;
        if (reset) {body, parity} <= '0;
    end
endmodule
