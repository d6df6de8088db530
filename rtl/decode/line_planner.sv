// Works out, once a line, where that line's pixels lie in the retimer's ring and on the
// subcarrier. A line starts at its own 0H and is stretched to the next, so its plan is ready five
// clocks after the next 0H is told, and holds until the one after.
//
// A line keeps the running length instead if its own is more than 1 % from that, as at a head
// switch, or if either of its edges was missing. Lengths within 12 % of nominal are handled.
// A line at which the whole scan jumps is labelled as not locked, so the store drops its frame.
//
// With `steady` the flywheel's 0H and length stand in for the line's own. Noise moves those, and
// the subcarrier would then not cancel between frames.
`default_nettype none

module line_planner (
    input  wire                 clk, reset,
    input  wire          [11:0] head,  // where the ring stores this clock's sample
    input  video_pkg::raster_t  raster,
    input  input_pkg::zero_h_t  zero_h,
    input  video_pkg::carrier_t carrier,
    input  wire                 trap,  // SECAM: `carrier` is to be used although it is not present
    input  wire                 steady,
    output logic                ready,  // for one clock
    output decode_pkg::label_t  label,
    output decode_pkg::plan_t   plan
);
    localparam int RING_LATENCY =
        input_pkg::VIDEO_LATENCY + levels_pkg::LATENCY + decode_pkg::FILTER_LATENCY;
    localparam int NOTED_SHIFT = 10;  // the carrier is noted 2^10 clocks into the line

    // The line now arriving. Times are values of `head`, u12.8.
    logic [19:0] origin;
    logic [11:0] note_at;
    logic [9:0] line;
    logic found, torn, field_2, is_525, progressive, locked, colour, v_negated;
    logic [15:0] noted_phase;
    logic [25:0] noted_step;  // u0.26 turns a clock

    // The line that has ended.
    logic [19:0] ended_origin;
    logic [2:0] stage;
    logic signed [17:0] factor_a, factor_b;

    always_ff @(posedge clk) begin
        ready <= 0;

        if (stage != 0) begin
            // One multiplier serves four products in turn.
            logic signed [35:0] product;
            logic [16:0] lead, offset;  // u9.8 clocks
            product = factor_a * factor_b;
            lead = 17'(((label.is_525 ? 122 : 132) - decode_pkg::MARGIN) << 9);
            stage <= stage == 4 ? 0 : stage + 1;
            case (stage)
                1: begin  // stretch = (length - nominal) / nominal
                    plan.stretch <= product[29:12];
                    factor_a <= product[29:12];
                    factor_b <= 18'(noted_step[24:8]);
                end
                2: begin  // phase_step = 2 step (1 + stretch)
                    plan.phase_step <= noted_step[24:1] + 24'(product >>> 13);
                    factor_b <= 18'(lead);
                end
                3: begin  // offset = fraction of 0H + lead (1 + stretch)
                    offset = 17'(ended_origin[7:0]) + lead + 17'(product >>> 20);
                    plan.start <= {ended_origin[19:8] + 12'(RING_LATENCY), 8'b0} + 20'(offset);
                    factor_a <= 18'(offset);
                    factor_b <= 18'(noted_step[24:8]);
                end
                default: begin  // phase = noted phase + step (offset - 2^NOTED_SHIFT)
                    plan.phase <= {noted_phase, 8'b0} - 24'(noted_step << (NOTED_SHIFT - 2))
                                + product[25:2];
                    ready <= 1;
                end
            endcase
        end

        if (zero_h.valid) begin
            logic [19:0] next_origin, length;
            logic signed [19:0] surprise, tolerance;
            logic measured, misfit;
            next_origin = {head, 8'b0} - (steady ? 20'({raster.h, raster.fraction})
                                                 : 20'(zero_h.age));
            length = next_origin - origin;
            surprise = length - 20'(raster.period);
            tolerance = 17 << 8;  // 1 % of a line
            measured = !steady && found && zero_h.found;
            misfit = surprise > tolerance || surprise < -tolerance;
            if (!measured || misfit) length = 20'(raster.period);
            factor_a <= 18'(length - (is_525 ? 20'd1716 << 8 : 20'd1728 << 8));
            factor_b <= is_525 ? 18'(2 ** 24 / 1716) : 18'(2 ** 24 / 1728);
            stage <= 1;

            label.line <= line;
            label.torn <= measured && misfit;
            {label.field_2, label.is_525, label.progressive} <= {field_2, is_525, progressive};
            {label.locked, label.found} <= {locked && !torn, found};
            {label.colour, label.v_negated} <= {colour, v_negated};
            label.row <= lines_pkg::has_row(is_525, line);
            label.raw <= lines_pkg::has_data(is_525, line);

            ended_origin <= origin;
            origin <= next_origin;
            note_at <= next_origin[19:8] + 12'(1 << NOTED_SHIFT);
            line <= zero_h.line;
            {found, torn} <= {zero_h.found, zero_h.torn};
        end else if (head == note_at) begin
            // By now the oscillator has learnt from this line's burst.
            noted_phase <= carrier.phase;
            noted_step <= carrier.step[31:6];
            colour <= trap || carrier.present;
            v_negated <= carrier.v_negated;
            {field_2, is_525} <= {raster.field_2, raster.is_525};
            {progressive, locked} <= {raster.progressive, raster.locked};
        end

        if (reset) begin
            {stage, ready} <= 0;
            {line, locked} <= 0;
        end
    end

    wire unused = ^{raster.line, raster.line_start, carrier.step[5:0]};
endmodule
