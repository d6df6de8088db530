// The keypad, digits, buttons and LEDs, as registers. Contacts are sampled every 1.9 ms, so a
// change that lasts less than 5.6 ms is ignored, and one that has settled shows within 11 ms.
// Without HAS_PANEL there are only the buttons and LEDs.
`default_nettype none

module front_panel #(
    parameter bit HAS_PANEL = 1
) (
    input  wire               clk, reset,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply,
    output wire               panel_clk, panel_latch, panel_out,
    input  wire               panel_in,  // asynchronous, as are the buttons
    input  wire [6:0]         buttons,
    output wire [7:0]         leds
);
    wire [23:0] digits;
    wire [11:0] keys, keys_keypad;
    wire [6:0] buttons_2, keys_buttons;
    wire [2:0] wires;
    wire panel_in_2, scanned;

    panel_registers #(.PAGE(registers_pkg::PAGE_PANEL)) registers (
        .clk, .reset, .bus, .reply, .keys_keypad, .keys_buttons, .digits, .leds
    );

    synchroniser #(.BITS(8)) inputs (.clk, .d({panel_in, buttons}), .q({panel_in_2, buttons_2}));

    // The scanner also paces the buttons. Synthesis drops the rest of it if there is no panel.
    panel_scanner scanner (
        .clk, .reset, .digits, .keys, .scanned, .panel_in(panel_in_2),
        .panel_clk(wires[2]), .panel_latch(wires[1]), .panel_out(wires[0])
    );
    assign {panel_clk, panel_latch, panel_out} = HAS_PANEL ? wires : '0;

    debouncer #(.BITS(19)) debouncer (
        .clk, .reset, .sample(scanned), .contacts({buttons_2, HAS_PANEL ? keys : 12'd0}),
        .steady({keys_buttons, keys_keypad})
    );
endmodule
