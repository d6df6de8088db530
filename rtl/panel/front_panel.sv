// Keypad, digits, buttons and LEDs.
`default_nettype none

module front_panel #(
    parameter bit HAS_PANEL = 1
) (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    output wire                 panel_clk, panel_latch, panel_out,
    input  wire                 panel_in,
    input  wire [6:0]           buttons,
    output wire [7:0]           leds
);
    assign {reply, panel_clk, panel_latch, panel_out, leds} = '0;
endmodule
