// Reads an input's newest whole frame for the frame comb, a line ahead of the one that is arriving.
//
// It holds no buffer of its own: the writer keeps `latest` until a line after the next frame is
// whole, by when every read of it has ended.
`default_nettype none

module previous_reader (
    input  wire                   clk, reset,
    input  registers_pkg::frame_t latest,
    input  store_pkg::fetch_t     fetch,
    input  wire [11:0]            now,      // clocks
    output wire                   overrun,  // for one clock: a line was late
    input  wire [9:0]             x,
    output store_pkg::previous_t  previous,
    output sdram_pkg::request_t   request,
    input  sdram_pkg::reply_t     reply,
    input  wire [63:0]            read_data
);
    // Stored samples are 3/64 of a code low on average, and the comb would build that up from frame
    // to frame. A sixteenth of a code makes up for it.
    localparam logic [27:0] BIAS = {14'd1, 14'd1};

    logic ask, usable;
    store_pkg::place_t place;
    store_pkg::shown_t shown;
    wire showing;

    always_ff @(posedge clk) begin
        ask <= fetch.valid;
        if (fetch.valid) begin
            usable <= latest.valid && latest.is_525 == fetch.is_525 && !latest.doubled &&
                      lines_pkg::has_row(fetch.is_525, fetch.line);
            place <= store_pkg::row_place(latest.deep, latest.buffer,
                                          store_pkg::row_of_line(fetch.line, fetch.is_525));
        end
    end

    line_reader #(.HAS_RAW(0)) lines (
        .clk, .reset, .turn(fetch.valid), .ask, .present(usable), .place, .now, .overrun, .x, .shown,
        .showing, .request, .reply, .read_data
    );

    assign previous.present = showing;
    assign previous.pixel = shown.pixel | BIAS;

    wire unused = ^{shown.raw, latest};
endmodule
