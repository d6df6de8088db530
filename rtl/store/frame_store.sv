// Writers, readers and the picture engine, around the SDRAM.
`default_nettype none

module frame_store #(
    parameter bit HAS_INPUT_B = 1,
    parameter bit HAS_DVI = 1
) (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    input  wire                 clk_fast,
    output wire                 irq, irq_engine,
    input  bus_pkg::window_request_t window_request,
    output bus_pkg::window_reply_t   window_reply,
    input  decode_pkg::stream_t stream_a, stream_b,
    input  store_pkg::fetch_t   composite_fetch, dvi_fetch,
    input  wire [9:0]           composite_x, dvi_x,
    output store_pkg::shown_t   composite_shown, dvi_shown,
    output wire                 sdram_cke, sdram_cs_n, sdram_ras_n, sdram_cas_n, sdram_we_n,
    output wire [1:0]           sdram_ba, sdram_dqm,
    output wire [12:0]          sdram_a,
    output wire [15:0]          sdram_dq_out,
    output wire                 sdram_dq_drive,
    input  wire [15:0]          sdram_dq_in
);
    assign {reply, irq, irq_engine, window_reply, composite_shown, dvi_shown, sdram_cke, sdram_cs_n, sdram_ras_n, sdram_cas_n, sdram_we_n, sdram_ba, sdram_dqm, sdram_a, sdram_dq_out, sdram_dq_drive} = '0;
endmodule
