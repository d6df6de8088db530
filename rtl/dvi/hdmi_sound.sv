// Sound from the I2S converter, delayed to match the picture. `i2s_input` and `sound_delay` have
// the ports' meanings.
`default_nettype none

module hdmi_sound (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    input  wire                 enable,
    output wire                 i2s_running, i2s_bck, i2s_lrck,
    input  wire                 i2s_data,
    output wire                 offered,
    input  wire                 taken,
    output dvi_pkg::pair_t      delayed,
    output sdram_pkg::request_t memory_request,
    input  sdram_pkg::reply_t   memory_reply,
    output wire  [63:0]         write_data,
    input  wire  [63:0]         read_data
);
    wire [21:0] ring;
    wire [13:0] lag;
    wire probe, seen_zero, seen_one, seen_read, valid;
    dvi_pkg::pair_t pair;

    sound_registers registers (.*);

    i2s_input converter (
        .clk, .enable(!reset && (enable || probe)), .running(i2s_running), .bck(i2s_bck),
        .lrck(i2s_lrck), .data(i2s_data), .valid, .pair, .forget(seen_read), .seen_zero, .seen_one
    );

    sound_delay delay (
        .clk, .reset, .enable, .ring, .lag, .valid, .pair, .offered, .taken, .delayed,
        .request(memory_request), .reply(memory_reply), .write_data, .read_data
    );
endmodule
