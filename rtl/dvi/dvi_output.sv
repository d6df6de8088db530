// DVI timing, RGB and TMDS.
`default_nettype none

module dvi_output (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    output store_pkg::fetch_t   fetch,
    output wire [9:0]           x,
    input  store_pkg::shown_t   shown,
    output wire [9:0]           tmds_red, tmds_green, tmds_blue
);
    assign {reply, fetch, x, tmds_red, tmds_green, tmds_blue} = '0;
endmodule
