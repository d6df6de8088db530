// The frame store with flat ports. `clk` is the fast clock here; the slow one rises at every fourth
// edge, after `slow_edge_next` has been high. Both inputs get the same stream.
`default_nettype none

module frame_store_bench (
    input  wire         clk, reset,
    output wire         slow_edge_next,
    input  wire  [49:0] request,
    output wire  [32:0] answer,
    input  wire         line_start, valid, unseparated,
    input  wire  [9:0]  line,
    input  wire  [27:0] pixel,
    input  wire  [11:0] composite_fetch, dvi_fetch,
    input  wire  [9:0]  composite_x, dvi_x,
    output wire  [28:0] composite_shown, dvi_shown,
    input  wire  [3:0]  dvi_scan,
    input  wire         previous_b,
    input  wire  [11:0] previous_fetch,
    input  wire  [9:0]  previous_x,
    output wire  [28:0] previous,
    input  wire         hammer,  // the CPU writes to SDRAM without a pause, with every byte masked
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

    decode_pkg::stream_t stream;
    always_comb begin
        stream = '0;
        stream.line_start = line_start;
        stream.line = line;
        stream.is_525 = 1'b1;
        stream.locked = 1'b1;
        stream.found = 1'b1;
        stream.unseparated = unseparated;
        stream.valid = valid;
        stream.pixel = pixel;
    end

    sdram_pkg::request_t cpu_request, dvi_request, composite_request, a_request, b_request;
    sdram_pkg::reply_t unused_cpu_reply, dvi_reply, composite_reply, a_reply, b_reply;
    sdram_pkg::request_t previous_request;
    sdram_pkg::reply_t previous_reply;
    wire [63:0] a_data, b_data, read_data;
    wire unused_irq;
    wire [9:0] unused_row;

    always_comb begin
        cpu_request = '0;
        cpu_request.valid = hammer;
        cpu_request.write = 1;
        cpu_request.words = 1;
    end

    frame_store store (
        .clk(divider[1]), .bus(request), .reply(answer), .irq(unused_irq), .stream_a(stream),
        .stream_b(stream), .arriving_row(unused_row), .*
    );

    sdram #(.CLIENTS(6)) sdram (
        .clk(divider[1]), .clk_fast(clk),
        .requests({previous_request, b_request, a_request, composite_request, dvi_request,
                   cpu_request}),
        .replies({previous_reply, b_reply, a_reply, composite_reply, dvi_reply, unused_cpu_reply}),
        .write_data({64'd0, b_data, a_data, 192'd0}), .*
    );
endmodule
