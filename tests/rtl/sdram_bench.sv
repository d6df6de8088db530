// The controller with flat ports. `clk` is the fast clock here; the slow one rises at every fourth
// edge, after `slow_edge_next` has been high. The divider starts anywhere.
`default_nettype none

module sdram_bench (
    input  wire         clk, reset,
    output wire         slow_edge_next,
    input  wire  [38:0] request_0, request_1, request_2, request_3, request_4, request_5,
    output wire  [17:0] replies,  // {take, give, done} of each, client 0 lowest
    input  wire  [63:0] data_0, data_3, data_4, data_5,
    output wire  [63:0] read_data,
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

    sdram #(.CLIENTS(6)) sdram (
        .clk(divider[1]), .clk_fast(clk),
        .requests({request_5, request_4, request_3, request_2, request_1, request_0}),
        .write_data({data_5, data_4, data_3, 128'd0, data_0}), .*
    );
endmodule
