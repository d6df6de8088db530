// Chooses the frames that one output shows, and turns each of its `fetch`es into a stored row.
//
// The choice is made once a frame, for both fields at once, so a picture never tears and its fields
// never change places. It takes the newest whole frame: a slow input's is repeated, and some of a
// fast one's are dropped. For a line after a frame arrives, the one before it is still taken if it is
// the next to show, so that jitter at the crossing does not drop and repeat by turns.
//
// For low lag, DVI may instead follow the writer down each field of a frame that is not yet whole.
`default_nettype none

module frame_reader #(
    parameter bit PROGRESSIVE = 0  // DVI: `fetch.line` is a row, and a frame lasts one field
) (
    input  wire               clk, reset,
    input  wire  [1:0]        from_1, from_2,  // for each field: a `store_pkg::FROM_`
    input  wire               live,            // PROGRESSIVE doubles the lines of each field in turn
    input  wire               one_row,         // row 0 is every row, in either standard
    input  wire               deep,            // memory has time for ten bits
    input  registers_pkg::frame_t fixed, latest_a, announced_a, latest_b, announced_b,
    input  store_pkg::fetch_t fetch,
    input  store_pkg::scan_t  scan,
    input  registers_pkg::frame_t arriving,      // for `scan.chase`, with the field that is:
    input  wire               arriving_second,
    output registers_pkg::frame_t frame_1, frame_2,  // on show in each field
    output logic              chosen,            // for one clock, when those have been chosen

    output logic              ask,               // a clock after `fetch.valid`; with it:
    output logic              present,           // the line is not black
    output store_pkg::place_t place
);
    logic doubling, repeating, second;
    logic b_in_1, b_in_2;  // the field is input B's

    function automatic logic [31:0] choose(input logic [1:0] from, input logic [4:0] shown);
        logic [31:0] older;
        logic is_next;
        older = from == store_pkg::FROM_A ? announced_a : announced_b;
        is_next = from == store_pkg::FROM_A ? announced_a.valid && announced_a.number == shown + 1'b1
                                            : announced_b.valid && announced_b.number == shown + 1'b1;
        if (from == store_pkg::FROM_NOWHERE) choose = '0;
        else if (from == store_pkg::FROM_FIXED) choose = fixed;
        else if (is_next) choose = older;
        else choose = from == store_pkg::FROM_A ? latest_a : latest_b;
    endfunction

    logic fetched, is_525;
    logic [9:0] row;

    always_ff @(posedge clk) begin
        {fetched, chosen} <= {fetch.valid, 1'b0};
        if (fetch.valid) begin
            is_525 <= fetch.is_525;
            if (!PROGRESSIVE) row <= store_pkg::row_of_line(fetch.line, fetch.is_525);
            else if (fetch.line < lines_pkg::rows(fetch.is_525)) row <= fetch.line;
            else row <= store_pkg::NO_ROW;

            if (scan.chase && arriving.valid && fetch.line <= 10'(scan.fields)) begin
                {frame_1, frame_2} <= {2{arriving}};
                {chosen, repeating, doubling, second} <= {3'b101, arriving_second};
            end else if (!scan.again &&
                         fetch.line == (PROGRESSIVE ? '0 : lines_pkg::first_data_line(fetch.is_525))) begin
                if (doubling && live && !second && !scan.fields) begin
                    second <= 1'b1;
                end else begin
                    frame_2 <= choose(from_2, from_1 == from_2 ? frame_1.number : frame_2.number);
                    frame_1 <= choose(from_1, frame_1.number);
                    {chosen, repeating, second} <= {1'b1, one_row, 1'b0};
                    doubling <= PROGRESSIVE && live && !scan.fields;
                    {b_in_1, b_in_2} <= {from_1 > store_pkg::FROM_A, from_2 > store_pkg::FROM_A};
                end
            end
        end
        if (reset) {fetched, frame_1, frame_2, doubling, repeating, second} <= '0;
    end

    always_ff @(posedge clk) begin
        ask <= fetched;
        if (fetched) begin : locate
            /* verilator lint_off UNUSEDSIGNAL */  // only some of its fields matter here
            registers_pkg::frame_t frame;
            /* verilator lint_on UNUSEDSIGNAL */
            logic picture, odd, fits;
            logic [9:0] stored;
            picture = row < store_pkg::FIRST_RAW_ROW;
            stored = repeating ? 10'd0 : doubling ? {row[9:1], second} : row;
            odd = picture ? stored[0] : row[1];
            frame = odd ? frame_2 : frame_1;
            fits = repeating || is_525 == frame.is_525;
            present <= frame.valid && fits && (picture || frame.has_raw && row != store_pkg::NO_ROW);
            if (!PROGRESSIVE && row == 0 && !is_525 && frame.has_raw && !frame.doubled)
                place <= store_pkg::shelved_place(b_in_1, frame.number[1:0]);
            else if (PROGRESSIVE || picture)
                place <= store_pkg::row_place(deep && frame.deep, frame.buffer, stored);
            else
                place <= store_pkg::raw_place(odd ? b_in_2 : b_in_1, frame.number[1:0], row);
        end
    end

    wire unused = scan.twice;
endmodule
