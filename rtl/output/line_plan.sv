// Decides, early in each line, what the line will carry and where its picture comes from.
// `pulses` is good from h = 2, and the rest from h = 33; all hold until the next line's.
`default_nettype none

module line_plan (
    input  wire                   clk, reset,
    input  output_pkg::scan_t     scan,
    input  output_pkg::settings_t now,
    input  wire                   v_negated,
    input  wire                   following,     // the direct path has an input,
    input  wire                   aligned,       // and is in step with it
    input  wire                   input_colour,  // that input has a burst
    input  wire                   stored_raw,    // the store has this line of the field blanking
    output logic [3:0]            pulses,        // lines_pkg::pulses
    output logic                  has_burst,
    output logic [2:0]            content,       // lines_pkg::content; EMPTY if it stays blank
    output logic                  from_input, from_store, from_table,  // if none of them, black
    output logic [1:0]            test_line      // which of the table's
);
    localparam int DECIDE = 32;  // the store has had time to answer

    // Once in step with an input, the picture stays on while a jump of its lines is pulled in.
    logic showing;
    logic [1:0] shown;  // whose timing

    always_ff @(posedge clk) begin
        if (scan.h == 1) begin
            showing <= aligned || showing && following && now.timing == shown;
            shown <= now.timing;
            pulses <= lines_pkg::pulses(now.is_525, now.progressive, scan.line, now.last_line);
            test_line <= {scan.second && !now.progressive, scan.line == 18 || scan.line == 331};
            {from_input, from_store, from_table} <= '0;
        end else if (scan.h == 11'(DECIDE)) begin : decide
            logic ordinary, pass, insert;
            logic [2:0] kind;

            ordinary = pulses[3:2] == lines_pkg::LINE_SYNC;
            has_burst <= ordinary && now.colour && (!now.direct || showing && input_colour) &&
                         (!now.pal || now.progressive ||
                          lines_pkg::pal_burst(now.is_525, v_negated, scan.line));

            pass = now.vbi == output_pkg::VBI_PASS && (!now.direct || aligned);
            insert = now.vbi == output_pkg::VBI_INSERT &&
                     (scan.line == 17 || (now.is_525 ? scan.line == 280 :
                                          scan.line == 18 || scan.line == 330 || scan.line == 331));
            kind = ordinary ? lines_pkg::content(now.is_525, scan.line) : lines_pkg::EMPTY;
            if (kind == lines_pkg::DATA && !insert && !(pass && (now.direct || stored_raw)))
                kind = lines_pkg::EMPTY;
            if (kind == lines_pkg::SECOND_HALF && pass) kind = lines_pkg::PICTURE;

            content <= kind;
            if (kind != lines_pkg::EMPTY) begin
                from_table <= insert;
                from_input <= !insert && now.direct && showing;
                from_store <= !insert && !now.direct;
            end
        end
        if (reset) {showing, has_burst, content} <= {2'b0, lines_pkg::EMPTY};
    end

    wire unused = ^{scan, now};  // each part takes only what it needs of these
endmodule
