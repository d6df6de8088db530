// Keeps the last 4096 samples, and replays each planned line as COLUMNS evenly spaced pixels,
// each with the subcarrier's phase at the instant that it came from. Where V is negated the phase
// is taken from half a turn, which keeps its sine and negates its cosine.
//
// It reads at most one sample and makes at most half a pixel in a clock, so a line takes a little
// over 2 COLUMNS clocks. A plan that comes meanwhile waits its turn.
`default_nettype none

module retimer #(
    parameter bit HAS_S_VIDEO = 0
) (
    input  wire                clk, reset,
    input  wire                enable,
    input  video_pkg::sample_t video,
    input  wire                s_video,
    input  video_pkg::sample_t chroma,  // with `s_video`, that part of `video`
    input  wire          [1:0] marks,   // kept with the samples, and given back MARKS_LEAD early
    output logic         [1:0] marked,
    output logic        [11:0] head,  // where this clock's sample goes
    input  wire                ready,
    input  decode_pkg::label_t planned_label,
    input  decode_pkg::plan_t  plan,
    output decode_pkg::label_t label,  // holds over a line's steps
    output logic               step,   // the rest is valid
    output logic         [9:0] column,
    output video_pkg::sample_t sample,
    output video_pkg::sample_t between,  // on raw lines half a column later; on others, with
                                         // `s_video`, the chroma of `sample`
    output wire         [15:0] phase     // u0.16 turns
);
    localparam logic [10:0] HALVES = 11'(2 * decode_pkg::COLUMNS);
    localparam logic [23:0] HALF_TURN = 1 << 23;

    logic [15:0] ring[4096];
    video_pkg::sample_t chroma_ring[4096];

    logic waiting, running;
    logic [10:0] half;      // half columns made so far
    logic [31:0] position;  // u12.20: the ring address of the next
    logic [20:0] stride;    // u1.20
    logic [11:0] tail;      // the next address to read
    logic [23:0] fine_phase, phase_step;
    assign phase = fine_phase[23:8];

    logic shift_1, compute_1;
    logic [7:0] fraction_1;
    video_pkg::sample_t sample_1, chroma_1, value_4;
    logic [4:1] first, second;  // a column's halves, on their way through the interpolator

    interpolator interpolator (
        .clk, .shift_0(shift_1), .sample_0(sample_1), .compute_0(compute_1),
        .fraction_0(fraction_1), .value_3(value_4),
        .twin(HAS_S_VIDEO && s_video && !label.raw), .twin_sample_0(chroma_1)
    );

    always_ff @(posedge clk) begin
        if (enable) begin
            logic [3:0] missing;  // of the samples up to three past `position`
            logic read, make;
            missing = position[23:20] + 4'd4 - tail[3:0];
            read = running && missing != 0;
            make = running && missing <= 1;

            if (step) begin
                column <= column + 1;
                fine_phase <= fine_phase + phase_step;
            end
            if (first[4]) sample <= value_4;
            if (second[4]) between <= value_4;

            if (read) begin
                {marked, sample_1} <= ring[tail];
                if (HAS_S_VIDEO && s_video) chroma_1 <= chroma_ring[tail];
                tail <= tail + 1;
            end
            if (make) begin
                fraction_1 <= position[19:12];
                position <= position + 32'(stride);
                half <= half + 1;
                if (half == HALVES - 1) running <= 0;
            end else if (waiting && !running && second == 0 && !step) begin
                label <= planned_label;
                position <= {plan.start, 12'b0};
                stride <= 21'(1 << 20) + 21'($signed(plan.stretch));
                tail <= plan.start[19:8] - 12'd2;
                fine_phase <= planned_label.v_negated ? HALF_TURN - plan.phase : plan.phase;
                phase_step <= planned_label.v_negated ? -plan.phase_step : plan.phase_step;
                {half, column} <= 0;
                {waiting, running} <= 2'b01;
            end
            if (ready) waiting <= 1;

            step <= second[4];
            shift_1 <= read;
            compute_1 <= make && (label.raw || !half[0]);
            first <= {first[3:1], make && !half[0]};
            second <= {second[3:1], make && half[0]};
            ring[head] <= {marks, video};
            if (HAS_S_VIDEO && s_video) chroma_ring[head] <= chroma;
        end else begin
            {waiting, running, step, shift_1, compute_1, first, second} <= 0;
        end
        head <= reset ? 0 : head + 1;
    end
endmodule
