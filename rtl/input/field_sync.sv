// Finds the field sync: 4 to 44 half lines in a row that are mostly low, which needs neither
// equalising pulses nor serrations. Its outputs are good while `remaining` is 5 or less.
`default_nettype none

module field_sync (
    input  wire         clk, reset,
    input  wire         tracking,   // these three from the line flywheel
    input  wire  [10:0] h,
    input  wire  [10:0] remaining,
    input  wire         low,        // the signal is below the sync slice
    output logic        ended,      // one has, in this line
    output logic        repeats,    // the last was as long as the one before
    output logic        ever,       // there has been one
    output logic [9:0]  since,      // half lines from the start of the last to the end of this line
    output logic [9:0]  interval,   // half lines between the last two; 0 if unknown
    output logic [3:0]  syncs       // counts them
);
    localparam logic [5:0] LEAST_RUN = 4, MOST_RUN = 44;

    logic [5:0] lows;           // of 32 looks at this half line
    logic [5:0] run, last_run;  // broad half lines in a row

    always_ff @(posedge clk) begin
        if (h[3:0] == 0 && low) lows <= lows + 6'((h >= 192 && h < 704) || (h >= 1056 && h < 1568));

        // The end of a half line.
        if (h == 801 || remaining == 6) begin
            if (lows > 16 && tracking) begin
                if (run != '1) run <= run + 1'b1;
            end else begin
                run <= '0;
            end
            if (since != '1) since <= since + 1'b1;
            if (h == 801) ended <= 1'b0;
            if (!tracking) begin
                {ever, interval} <= '0;
            end else if (lows <= 16 && run >= LEAST_RUN && run <= MOST_RUN) begin
                {ended, ever} <= '1;
                repeats <= run == last_run;
                last_run <= run;
                since <= 10'(run) + 1'b1;
                interval <= ever && since != '1 ? since - 10'(run) : '0;
                syncs <= syncs + 1'b1;
            end
            lows <= '0;
        end
        if (reset) {lows, run, last_run, ended, repeats, ever, since, interval, syncs} <= '0;
    end
endmodule
