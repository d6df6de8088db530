// Chooses the frames that one output shows, and turns each of its `fetch`es into a stored row.
//
// The choice is made once a frame, for both fields at once, so a picture never tears and its fields
// never change places. It takes the newest whole frame: a slow input's is repeated, and some of a
// fast one's are dropped. For a line after a frame arrives, the one before it is still taken if it is
// the next to show, so that jitter at the crossing does not drop and repeat by turns.
`default_nettype none

module frame_reader #(
    parameter bit PROGRESSIVE = 0  // DVI: `fetch.line` is a row, and a frame lasts one field
) (
    input  wire               clk, reset,
    input  wire  [1:0]        from_1, from_2,  // for each field: a `store_pkg::FROM_`
    input  wire               live,            // PROGRESSIVE doubles the lines of each field in turn
    input  wire               one_row,         // row 0 is every row, in either standard
    input  registers_pkg::frame_t fixed, latest_a, announced_a, latest_b, announced_b,
    input  store_pkg::fetch_t fetch,
    output registers_pkg::frame_t frame_1, frame_2,  // on show in each field
    output logic              chosen,            // for one clock, when those have been chosen

    output logic              ask,               // a clock after `fetch.valid`; with it:
    output logic              present,           // the line is not black
    output logic              raw,
    output logic [15:0]       address            // in bursts
);
    logic doubling, repeating, second;

    function automatic logic [31:0] choose(input logic [1:0] from, input logic [5:0] shown);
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

            if (fetch.line == (PROGRESSIVE ? '0 : lines_pkg::first_data_line(fetch.is_525))) begin
                if (doubling && live && !second) begin
                    second <= 1'b1;
                end else begin
                    frame_2 <= choose(from_2, from_1 == from_2 ? frame_1.number : frame_2.number);
                    frame_1 <= choose(from_1, frame_1.number);
                    {chosen, repeating, second} <= {1'b1, one_row, 1'b0};
                    doubling <= PROGRESSIVE && live;
                end
            end
        end
        if (reset) {fetched, frame_1, frame_2, doubling, repeating, second} <= '0;
    end

    always_ff @(posedge clk) begin
        ask <= fetched;
        if (fetched) begin : locate
            logic picture, odd, valid, has_raw, fits;
            logic [9:0] stored;
            picture = row < store_pkg::FIRST_RAW_ROW;
            stored = repeating ? 10'd0 : doubling ? {row[9:1], second} : row;
            odd = picture ? stored[0] : row[1];
            valid = odd ? frame_2.valid : frame_1.valid;
            has_raw = odd ? frame_2.has_raw : frame_1.has_raw;
            fits = repeating || is_525 == (odd ? frame_2.is_525 : frame_1.is_525);
            present <= valid && fits && (picture || has_raw && row != store_pkg::NO_ROW);
            raw <= !PROGRESSIVE && !picture;
            address <= store_pkg::row_address(odd ? frame_2.buffer : frame_1.buffer, {1'b0, stored});
        end
    end
endmodule
