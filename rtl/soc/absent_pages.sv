// Stands in for the registers of blocks that are left out, so that the firmware need not know:
// every word of their pages reads as 0, and writing it does nothing.
`default_nettype none

module absent_pages #(
    parameter logic [63:0] PAGES = 0  // a bit for each
) (
    input  wire               clk,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply
);
    logic hit;
    always_ff @(posedge clk) hit <= bus.valid && PAGES[bus.page];
    assign reply.hit = hit;
    assign reply.data = 0;

    wire unused = ^{bus.write, bus.word, bus.data};
endmodule
