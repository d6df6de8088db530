// Sync, clamp, AGC and burst-locked oscillator of one input. docs/input.md has the diagram.
//
// All that happens each sample or line happens here, with no help. Firmware reads the tallies,
// sets the gain, the scan and the subcarrier, and then accepts the signal, which raises
// `raster.locked`. It falls by itself.
`default_nettype none

module video_input #(
    parameter int INDEX = 0
) (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    output wire                 irq,      // once a field, signal or none
    input  video_pkg::code_t    code,     // CODE_LATENCY behind the connector
    input  wire                 clipped,  // that code is at an end of the range
    output video_pkg::sample_t  video,    // VIDEO_LATENCY behind the connector
    input  wire                 s_video,      // `code` is luma, and `video` has this added:
    input  video_pkg::code_t    chroma_code,  // a clock later than `code`; otherwise 0
    output video_pkg::sample_t  chroma,       // that part of `video`
    output video_pkg::raster_t  raster,
    output input_pkg::zero_h_t  zero_h,
    output video_pkg::carrier_t carrier
);
    // The registers hold these as differences, so that no value can stop the counters.
    localparam logic [9:0] LEAST_HALVES = 448;
    localparam logic [10:0] LEAST_LINE_CLOCKS = 1664;

    wire invert, accept, drop, restart, lines_525, smooth, white_porch, pal, steer, colour;
    wire secam;
    wire [16:0] gain;
    wire [7:0] extra_halves;
    wire [6:0] extra_clocks;
    wire [31:0] subcarrier;

    video_pkg::code_t code_1;
    logic [31:0] clipped_count;

    always_ff @(posedge clk) begin
        code_1 <= invert ? ~code : code;
        if (clipped) clipped_count <= clipped_count + 1'b1;
        if (reset) clipped_count <= '0;
    end

    // ---- Sync and levels ----
    wire signed [16:0] box, slice, middle, lowest, highest;
    wire signed [15:0] offset;
    input_pkg::level_t blanking, height, own_height, excess;
    input_pkg::pulse_t pulse;
    wire awake, dozing, searching, tracking, listen, near, low, measured;
    wire [7:0] timer;
    wire [12:0] spacing;

    sync_filter sync_filter (.clk, .reset, .code_0(code_1), .box_1(box), .awake, .dozing);

    sync_search sync_search (
        .clk, .reset(reset || restart || dozing), .awake, .box, .tracking,
        .found(pulse.valid && pulse.normal), .middle, .slice, .searching, .lowest, .highest
    );

    sync_separator sync_separator (
        .clk, .reset, .awake, .box, .slice, .height, .listen, .near,
        .low, .timer, .pulse, .spacing
    );

    clamp_loop clamp_loop (
        .clk, .reset, .tracking, .white_porch, .pulse,
        .blanking, .offset, .height, .middle, .measured, .own_height, .excess
    );

    input_amplifier amplifier (
        .clk, .awake, .code_0(13'(code_1) + 13'(chroma_code)), .offset, .gain, .video_3(video)
    );
    input_amplifier chroma_amplifier (
        .clk, .awake(awake && s_video), .code_0(13'(chroma_code)), .offset('0), .gain,
        .video_3(chroma)
    );

    // ---- Lines and fields ----
    wire line_locked, line_start, accepted, locked, is_525, progressive, field_2, picture;
    wire zero_h_valid, zero_h_found, zero_h_torn, hit, adrift, moved;
    wire signed [14:0] lateness;
    wire [17:0] zero_h_age;
    wire [10:0] h, remaining;
    wire [7:0] fraction;
    wire [18:0] period;
    wire [9:0] line, interval;
    wire [3:0] syncs;

    line_flywheel line_flywheel (
        .clk, .reset, .restart, .nominal(LEAST_LINE_CLOCKS + 11'(extra_clocks)), .searching,
        .smooth, .pulse, .spacing, .tracking, .locked(line_locked), .listen, .near,
        .line_start, .h, .fraction, .period, .remaining,
        .zero_h_valid, .zero_h_found, .zero_h_torn, .zero_h_age, .hit, .lateness
    );

    field_flywheel field_flywheel (
        .clk, .reset, .halves(LEAST_HALVES + 10'(extra_halves)), .lines_525, .accept, .drop,
        .tracking, .line_locked, .h, .remaining, .half_period(period[18:9]), .low,
        .accepted, .locked, .is_525, .progressive, .field_2, .line, .picture, .irq,
        .interval, .syncs, .adrift, .moved
    );

    assign raster.locked = locked;
    assign raster.is_525 = is_525;
    assign raster.progressive = progressive;
    assign raster.field_2 = field_2;
    assign raster.line = line;
    assign raster.line_start = line_start;
    assign raster.h = h;
    assign raster.fraction = fraction;
    assign raster.period = period;

    assign zero_h.valid = zero_h_valid;
    assign zero_h.found = zero_h_found;
    assign zero_h.torn = zero_h_torn || moved;
    assign zero_h.line = line;
    assign zero_h.age = zero_h_age;

    // ---- Colour ----
    wire burst_valid, burst_heard, burst_good, burst_lasts, at_place;
    wire [15:0] burst_angle, detector_phase;
    wire [12:0] burst_size, residue;
    wire signed [19:0] u_15;
    wire [63:0] envelope;
    wire [9:0] in_phase, steady, swinging;

    burst_detector burst_detector (
        .clk, .reset, .timer, .pulse, .video, .phase(detector_phase),
        .valid(burst_valid), .lasts(burst_lasts), .angle(burst_angle), .size(burst_size),
        .residue, .at_place, .u_15
    );

    burst_envelope burst_envelope (
        .clk, .reset, .take(at_place), .u(u_15), .keep(burst_good), .sums(envelope)
    );

    wire new_line = h == 63;
    wire red, alternated;
    wire [10:0] slope;

    line_identifier line_identifier (
        .clk, .reset, .new_line, .early(burst_heard), .late(burst_lasts),
        .angle(burst_angle[15:6]), .red, .agrees(alternated), .middle(slope)
    );

    burst_oscillator burst_oscillator (
        .clk, .reset, .nominal(subcarrier), .pal, .steer, .colour, .red(secam && red), .new_line,
        .valid(burst_valid), .angle(burst_angle), .size(burst_size),
        .carrier, .detector_phase, .heard(burst_heard), .good(burst_good),
        .in_phase, .steady, .swinging
    );

    // ---- What firmware sees ----
    wire [15:0] white;
    wire [31:0] lines, heights, bursts, residues, noise, jitter, slopes;

    white_meter white_meter (
        .clk, .reset, .sample(h[2:0] == 4), .box, .blanking, .line_start, .picture,
        .field_end(irq), .white
    );

    tally line_tally (.clk, .reset, .valid(remaining == 0), .value(13'(h) + 1'b1), .total(lines));
    tally height_tally (.clk, .reset, .valid(measured), .value(own_height[18:6]), .total(heights));
    tally burst_tally (.clk, .reset, .valid(burst_heard), .value(burst_size), .total(bursts));
    tally residue_tally (.clk, .reset, .valid(burst_heard), .value(residue), .total(residues));
    tally slope_tally (.clk, .reset, .valid(alternated), .value(13'(slope)), .total(slopes));

    // These two take magnitudes by ones' complement, which is near enough.
    tally noise_tally (
        .clk, .reset, .valid(measured), .value(excess[16:4] ^ {13{excess[19]}}), .total(noise)
    );
    tally jitter_tally (
        .clk, .reset, .valid(hit), .value(lateness[13:1] ^ {13{lateness[14]}}), .total(jitter)
    );

    wire unused = ^{own_height[19], own_height[5:0], excess[18:17], excess[3:0], lateness[0],
                    lowest[0], highest[0]};

    sync_registers #(.PAGE(registers_pkg::PAGE_INPUT_A + INDEX)) registers (
        .clk, .reset, .bus, .reply,
        .polarity_invert(invert), .gain,
        .scan_halves(extra_halves), .scan_clocks(extra_clocks), .scan_lines_525(lines_525),
        .scan_smooth(smooth), .scan_white_porch(white_porch),
        .subcarrier, .colour_pal(pal), .colour_steer(steer), .colour_enable(colour),
        .colour_secam(secam), .slopes_sum(slopes[21:0]), .slopes_count(slopes[31:22]),
        .command_accept(accept), .command_drop(drop), .command_restart(restart),
        .status_awake(awake), .status_line_lock(line_locked), .status_accepted(accepted),
        .status_adrift(adrift),
        .status_syncs(syncs), .status_interval(interval), .status_spacing(spacing),
        .period, .clipped(clipped_count), .step(carrier.step),
        .range_lowest(lowest[16:1]), .range_highest(highest[16:1]),
        .levels_sync(height[19:4]), .levels_white(white),
        .lines_sum(lines[21:0]), .lines_count(lines[31:22]),
        .heights_sum(heights[21:0]), .heights_count(heights[31:22]),
        .bursts_sum(bursts[21:0]), .bursts_count(bursts[31:22]),
        .residues_sum(residues[21:0]), .residues_count(residues[31:22]),
        .envelope_early_first(envelope[15:0]), .envelope_early_second(envelope[31:16]),
        .envelope_late_first(envelope[47:32]), .envelope_late_second(envelope[63:48]),
        .noise_sum(noise[21:0]), .noise_count(noise[31:22]),
        .jitter_sum(jitter[21:0]), .jitter_count(jitter[31:22]),
        .phases_in_phase(in_phase), .phases_steady(steady), .phases_swinging(swinging)
    );
endmodule
