// The monitor's I2C bus, as two open-drain wires that the firmware works by itself.
`default_nettype none

module ddc_port (
    input  wire               clk, reset,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply,
    output wire               pull_scl, pull_sda,
    input  wire               scl, sda
);
    wire high_scl, high_sda;
    synchroniser #(.BITS(2)) wires (.clk, .d({scl, sda}), .q({high_scl, high_sda}));
    ddc_registers registers (.*);
endmodule
