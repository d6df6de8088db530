// The SDRAM and its six clients, the most urgent first.
`default_nettype none

module sdram (
    input  wire                 clk, reset,
    input  wire                 clk_fast,
    input  sdram_pkg::request_t dvi_request, composite_request, a_request, b_request, engine_request,
    output sdram_pkg::reply_t   dvi_reply, composite_reply, a_reply, b_reply, engine_reply,
    input  wire [63:0]          a_data, b_data, engine_data,
    output wire [63:0]          read_data,
    input  bus_pkg::window_request_t window_request,
    output bus_pkg::window_reply_t   window_reply,
    output wire                 sdram_cke, sdram_cs_n, sdram_ras_n, sdram_cas_n, sdram_we_n,
    output wire [1:0]           sdram_ba, sdram_dqm,
    output wire [12:0]          sdram_a,
    output wire [15:0]          sdram_dq_out,
    output wire                 sdram_dq_drive,
    input  wire [15:0]          sdram_dq_in
);
    assign {dvi_reply, composite_reply, a_reply, b_reply, engine_reply, read_data, window_reply, sdram_cke, sdram_cs_n, sdram_ras_n, sdram_cas_n, sdram_we_n, sdram_ba, sdram_dqm, sdram_a, sdram_dq_out, sdram_dq_drive} = '0;
endmodule
