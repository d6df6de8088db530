// Memory to memory: scales, mixes and fills.
`default_nettype none

module picture_engine (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    output wire                 irq,  // a job has ended
    output sdram_pkg::request_t memory_request,
    input  sdram_pkg::reply_t   memory_reply,
    output wire [63:0]          write_data,
    input  wire [63:0]          read_data
);
    assign {reply, irq, memory_request, write_data} = '0;
endmodule
