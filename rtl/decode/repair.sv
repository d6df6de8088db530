// Counts a tape's drop-outs and, if asked, hides them and the line that a head switch has torn.
//
// It finds them as a line leaves the retimer, and fills them as it leaves the separator, two lines
// later, so it adds no delay and serves every system alike. By then it has seen two more lines:
// white that is out of range on three in a row is an overloaded highlight, and stays.
`default_nettype none

module repair #(
    parameter int INDEX = 0
) (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    input  wire                 enable,   // the decoder runs
    input  video_pkg::sample_t  clamped,  // these three as in `dropout_finder`
    output wire           [1:0] marks,
    input  wire           [1:0] marked,
    input  wire                 step,     // these four from the retimer
    input  wire           [9:0] column,
    input  decode_pkg::label_t  label,
    input  video_pkg::sample_t  sample,
    output wire                 shunned,  // the comb must not mix this into other lines
    input  video_pkg::sample_t  luma, chroma,  // from the separator
    output video_pkg::sample_t  repaired_luma, repaired_chroma  // in the same step
);
    // The column at which the fate of the separator's last pixel has been decided.
    localparam logic [9:0] TURN = 10'(decode_pkg::SEPARATED - decode_pkg::MARGIN - 1);

    wire control_enable;
    logic [31:0] dropouts;
    repair_registers #(.PAGE(registers_pkg::PAGE_REPAIR_A + INDEX)) registers (
        .clk, .reset, .bus, .reply, .control_enable, .dropouts
    );

    // A bit for each line, from the one that leaves the retimer back.
    localparam int NEWEST = 0, BELOW = 1, MIDDLE = 2, ABOVE = 3;
    logic [ABOVE:0] whole, torn;
    logic [MIDDLE:0] white, black;
    logic highlight_above, repairing, hidden;

    wire white_7, black_7, damaged_8, wanted;
    dropout_finder finder (
        .clk, .reset, .enable, .clamped, .marks, .step, .marked, .column,
        .watched(whole[NEWEST] && !torn[NEWEST]), .white_7, .black_7, .damaged_8
    );

    video_pkg::sample_t fill_luma, fill_chroma;
    line_filler filler (
        .clk, .step(step && repairing), .sample_0(sample), .damaged_8,
        .has_above(whole[ABOVE]), .has_below(whole[BELOW] && !torn[BELOW]),
        .luma(repaired_luma), .chroma(repaired_chroma), .fill_luma, .fill_chroma, .wanted
    );

    assign repaired_luma = hidden ? fill_luma : luma;
    assign repaired_chroma = hidden ? fill_chroma : chroma;
    assign shunned = repairing && (damaged_8 || torn[NEWEST]);

    // In 625 lines, half of these rows may be signalling or field sync.
    function automatic logic is_half(input logic is_625, input logic [9:0] number);
        is_half = is_625 && (number == lines_pkg::FIRST_ROW_LINE ||
                  number == lines_pkg::last_row_line(0) || number == lines_pkg::half_line(0));
    endfunction

    always_ff @(posedge clk) begin
        if (step && (repairing || damaged_8 || column == TURN)) begin
            logic highlight, dropped, switched;
            highlight = white[MIDDLE] && (highlight_above || white[BELOW] && white[NEWEST]);
            dropped = black[MIDDLE] || white[MIDDLE] && !highlight;
            // Lines that all have the wrong length are bad timing, and no head switch.
            switched = torn[MIDDLE] && !(torn[ABOVE] && torn[BELOW]);
            hidden <= repairing && whole[MIDDLE] && (switched || dropped && wanted);

            if (white_7) white[NEWEST] <= 1'b1;
            if (black_7) black[NEWEST] <= 1'b1;
            if (column == TURN) begin
                if (dropped) dropouts <= dropouts + 1'b1;
                if (whole == 0) repairing <= control_enable;
                highlight_above <= highlight;
                white <= white << 1;
                black <= black << 1;
                torn <= {torn[MIDDLE:0], label.torn};
                whole <= {whole[MIDDLE:0],
                          label.row && label.locked && !is_half(!label.is_525, label.line)};
            end
        end
        if (reset) {dropouts, whole, torn, white, black, highlight_above, repairing, hidden} <= '0;
    end

    wire unused = ^{label.field_2, label.progressive, label.found, label.raw, label.colour,
                    label.v_negated};
endmodule
