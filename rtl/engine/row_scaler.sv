// Resamples the luma of one row, or its Cb and then its Cr, at one sample of the finer raster a
// clock whatever the ratio. The source's end samples stand in for those beyond them. Luma changes
// range between grey and BT.601; results round to nearest and saturate.
//
// The source is taken as a staircase, and each step is smoothed by `scaler_kernel`:
//     result = the newest sample - the sum of (step x the part of it that has not yet arrived)
// A flat source has no steps, so it comes out exactly flat with no dividing by a sum of weights.
// Stretching gathers the last five steps into one result. Shrinking scatters one step over five
// results, so that five multipliers make a filter as wide as five of the target's samples.
`default_nettype none

module row_scaler #(
    parameter bit CHROMA = 0
) (
    input  wire                  clk, reset,
    input  wire                  start,
    input  wire                  black,      // the whole row; holds, as the next two do
    input  engine_pkg::scaling_t scaling,
    input  engine_pkg::origin_t  origin,
    output logic                 busy,       // from `start` to the last `put`
    output logic [10:0]          address_1,  // of a byte of the source row
    input  wire  [31:0]          even_2, odd_2,  // the even and odd bytes of its word
    output engine_pkg::put_t     put_6
);
    localparam int TAPS = 5;
    localparam int FRACTION = 9, SUM = 19;  // sums are s10.9, and may wrap on the way
    localparam logic [7:0] BLACK_Y = 16, NO_CHROMA = 128;

    typedef struct packed {
        logic        valid;
        logic        first;   // of its pass: there are no steps before it
        logic        moved;   // the coarser raster has reached its next sample
        logic        is_cr;
        logic [10:0] target;  // signed
    } tag_t;

    tag_t tag_0, tag_1, tag_2, tag_3, tag_4, tag_5;
    logic signed [10:0] source_0;
    logic [15:0] phase_0;
    logic [7:0] phase_1, phase_2;
    logic [2:0] byte_2;
    logic [7:0] newest_3, previous_3, base_4;
    logic [9*TAPS-1:0] steps_3;  // s9 each, the newest lowest
    logic [SUM*TAPS-1:0] products_4, owed_5;
    logic signed [SUM-1:0] result_5;
    wire unused = tag_5.first;

    wire [11*TAPS-1:0] residuals_3;
    scaler_kernel kernel (
        .clk, .enable(busy), .shrink(scaling.shrink), .phase(phase_2), .residuals(residuals_3)
    );

    function automatic logic [9:0] last_sample(input logic [9:0] width);
        last_sample = (width - 1'b1) >> CHROMA;
    endfunction

    function automatic logic [10:0] address_of(input logic [9:0] sample, input logic grey, is_cr);
        address_of = CHROMA ? {sample[8:0], is_cr, 1'b1} : grey ? {1'b0, sample} : {sample, 1'b0};
    endfunction

    // Takes s10.9, and gives a byte in the target's range.
    function automatic logic [7:0] finish(input logic signed [SUM-1:0] result);
        logic signed [26:0] wide, scaled;  // s11.16
        wide = 27'(result);
        if (CHROMA || scaling.source_grey == scaling.target_grey)
            scaled = (wide <<< 7) + 27'sd32768;
        else if (scaling.target_grey)  // (Y - 16) x 149/128, for 255/219
            scaled = (wide <<< 7) + (wide <<< 4) + (wide <<< 2) + wide +
                     27'(32768 - 16 * 149 * 512);
        else  // 16 + grey x 110/128, for 219/255
            scaled = (wide <<< 7) - (wide <<< 4) - (wide <<< 1) + 27'(32768 + 16 * 65536);
        finish = scaled[26] ? 8'd0 : scaled[25:24] != 0 ? 8'd255 : 8'(scaled >> 16);
    endfunction

    // The last stage comes first: with no read after a write, an idle scaler is free to simulate.
    always_ff @(posedge clk)
        if (reset || start || busy) begin : run
            logic [9:0] column, sample;
            logic [7:0] fetched;
            logic [SUM-1:0] sum;
            logic [SUM*TAPS-1:0] owed;
            logic [16:0] phase;
            logic ended;
            logic [$bits(tag_0)-1:0] next;
            logic [10:0] next_source;

            column = tag_5.target[9:0] << CHROMA;
            put_6.valid <= tag_5.valid && !tag_5.target[10] && (tag_5.moved || !scaling.shrink);
            put_6.address <= address_of(tag_5.target[9:0], scaling.target_grey, tag_5.is_cr);
            if (!black && column >= scaling.first_column && column < scaling.end_column)
                put_6.value <= finish(result_5);
            else put_6.value <= CHROMA ? NO_CHROMA : scaling.target_grey ? 8'd0 : BLACK_Y;
            busy <= start || tag_0.valid || tag_1.valid || tag_2.valid || tag_3.valid ||
                    tag_4.valid || tag_5.valid;

            sum = '0;
            if (scaling.shrink) begin
                sum = owed_5[SUM-1:0];
                owed = tag_4.first ? '0 : tag_4.moved ? owed_5 >> SUM : owed_5;
                for (int n = 0; n < TAPS; n++)
                    owed[SUM*n+:SUM] = owed[SUM*n+:SUM] + products_4[SUM*n+:SUM];
                owed_5 <= owed;
            end else for (int n = 0; n < TAPS; n++) sum = sum + products_4[SUM*n+:SUM];
            result_5 <= (SUM'(base_4) << FRACTION) - sum;
            tag_5 <= tag_4;

            for (int n = 0; n < TAPS; n++)
                products_4[SUM*n+:SUM] <= $signed(residuals_3[11*n+:11]) *
                    $signed(scaling.shrink ? steps_3[8:0] : steps_3[9*n+:9]);
            base_4 <= scaling.shrink ? previous_3 : newest_3;
            tag_4 <= tag_3;

            fetched = 8'((byte_2[0] ? odd_2 : even_2) >> {byte_2[2:1], 3'b0});
            if (tag_2.first || tag_2.moved || scaling.shrink) begin
                steps_3 <= tag_2.first ? '0 : {steps_3[9*TAPS-10:0], 9'(fetched) - 9'(newest_3)};
                previous_3 <= newest_3;
                newest_3 <= fetched;
            end
            tag_3 <= tag_2;

            byte_2 <= address_1[2:0];
            phase_2 <= phase_1;
            tag_2 <= tag_1;

            sample = last_sample(scaling.source_width);
            if (source_0 < 0) sample = '0;
            else if (source_0[9:0] < sample) sample = source_0[9:0];
            address_1 <= address_of(sample, scaling.source_grey, tag_0.is_cr);
            phase_1 <= phase_0[15:8];
            tag_1 <= tag_0;

            // The limit on the source ends even a pass whose step is 0.
            ended = $signed(tag_0.target) >= $signed({1'b0, last_sample(scaling.target_width)}) ||
                    source_0 == 1023;
            phase = 17'(phase_0) + scaling.step;
            if (start || ended) begin
                next = {start || (CHROMA && tag_0.valid && !tag_0.is_cr), 2'b10, !start,
                        11'($signed(origin.target))};
                next_source = 11'($signed(origin.source));
                phase = 17'(origin.phase);
            end else begin
                next = {tag_0.valid, 1'b0, phase[16], tag_0.is_cr,
                        tag_0.target + 11'(phase[16] || !scaling.shrink)};
                next_source = source_0 + 11'(phase[16] || scaling.shrink);
            end
            tag_0 <= next;
            source_0 <= next_source;
            phase_0 <= phase[15:0];

            if (reset) {tag_0, tag_1, tag_2, tag_3, tag_4, tag_5, put_6, busy} <= '0;
        end
endmodule
