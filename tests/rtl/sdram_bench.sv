// The controller with flat ports. `clk` is the fast clock here; the slow one rises at every fourth
// edge, after `slow_edge_next` has been high. The divider starts anywhere.
`default_nettype none

module sdram_bench (
    input  wire         clk, reset,
    output wire         slow_edge_next,
    input  wire  [38:0] request_0, request_1, request_2, request_3, request_4,
    output wire  [14:0] replies,  // {take, give, done} of each, client 0 lowest
    input  wire  [63:0] data_2, data_3, data_4,
    output wire  [63:0] read_data,
    input  wire  [59:0] window_request,
    output wire  [32:0] window_reply,
    output wire         sdram_cke, sdram_cs_n, sdram_ras_n, sdram_cas_n, sdram_we_n,
    output wire  [1:0]  sdram_ba, sdram_dqm,
    output wire  [12:0] sdram_a,
    output wire  [15:0] sdram_dq_out,
    output wire         sdram_dq_drive,
    input  wire  [15:0] sdram_dq_in
);
    logic [1:0] divider;
    always_ff @(posedge clk) divider <= divider + 1'b1;
    assign slow_edge_next = divider == 1;

    sdram sdram (
        .clk(divider[1]), .clk_fast(clk),
        .dvi_request(request_0), .composite_request(request_1), .a_request(request_2),
        .b_request(request_3), .engine_request(request_4),
        .dvi_reply(replies[2:0]), .composite_reply(replies[5:3]), .a_reply(replies[8:6]),
        .b_reply(replies[11:9]), .engine_reply(replies[14:12]),
        .a_data(data_2), .b_data(data_3), .engine_data(data_4), .*
    );
endmodule
