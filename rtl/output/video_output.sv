// The composite output: new sync, burst and blanking around a picture that comes straight from an
// input, from the frame store through the encoder, or from the table of test lines.
//
// One generator serves them all, timed by the crystal or by either input. On the direct path it
// runs DIRECT_DELAY behind the input, as the picture does; with the store it coincides with its
// reference at the connectors. `h_phase` and `burst_phase` move it from there. Sync never stops,
// whatever the inputs do. The picture saturates.
`default_nettype none

module video_output (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    output wire                 irq,               // once an output field
    input  video_pkg::sample_t  video_a, video_b,  // VIDEO_LATENCY + levels_pkg::LATENCY late
    input  video_pkg::raster_t  raster_a, raster_b,
    input  video_pkg::carrier_t carrier_a, carrier_b,
    output store_pkg::fetch_t   fetch,
    output wire [9:0]           x,
    input  store_pkg::shown_t   shown,
    output video_pkg::sample_t  video,             // dac_pkg::LATENCY ahead of the connector
    output video_pkg::raster_t  raster,
    output wire                 csync_n
);
    localparam int DIRECT_DELAY = input_pkg::VIDEO_LATENCY + levels_pkg::LATENCY +
                                  output_pkg::DIRECT_LATENCY + dac_pkg::LATENCY;

    output_pkg::settings_t now;
    output_pkg::scan_t scan;
    bus_pkg::reply_t reply_settings, reply_test_lines;
    wire field_ends, aligned, following;
    assign reply = reply_settings | reply_test_lines;
    assign irq = field_ends;

    output_settings #(.DIRECT_DELAY(DIRECT_DELAY)) settings (
        .clk, .reset, .bus, .reply(reply_settings), .line_ends(scan.last), .field_ends, .now,
        .status_locked_to(aligned ? now.timing : 2'd0), .status_line(scan.line)
    );

    // ---- Timing ----
    // In field-sequential stereo the lines follow one camera, and each field has its own's colour.
    wire timing_b = now.timing == output_pkg::INPUT_B;
    wire picture_b = !now.direct ? timing_b : scan.second ? now.field_2_b : now.field_1_b;
    wire signed [15:0] h_phase = now.h_phase;  // s8.8 clocks
    wire [15:0] phase;
    wire v_negated;
    video_pkg::carrier_t carrier;
    assign carrier = picture_b ? carrier_b : carrier_a;

    output_timebase timebase (
        .clk, .reset, .is_525(now.is_525), .progressive(now.progressive),
        .last_line(now.last_line), .follow(now.timing != output_pkg::CRYSTAL), .tied(now.tied),
        .source(timing_b ? raster_b : raster_a),
        .offset(17'(h_phase) + (now.direct ? 17'(256 * DIRECT_DELAY) : 17'sd0)),
        .scan, .field_ends, .following, .aligned
    );

    output_subcarrier #(.DIRECT_DELAY(DIRECT_DELAY)) subcarrier (
        .clk, .reset, .scan, .step(now.step), .burst_phase(now.burst_phase), .pal(now.pal),
        .tied(now.tied), .direct(now.direct), .follow(following), .source(carrier),
        .phase, .v_negated
    );

    wire [3:0] pulses;
    wire [2:0] content;
    wire [1:0] test_line, part_1;
    wire has_burst, from_input, from_store, from_table, sync_1;
    wire [12:0] envelope_2;

    line_plan plan (
        .clk, .reset, .scan, .now, .v_negated, .following, .aligned,
        .input_colour(carrier.present), .stored_raw(shown.raw), .pulses, .has_burst, .content,
        .from_input, .from_store, .from_table, .test_line
    );

    // The input's picture passes only where neither the old nor the new signal is blanked.
    line_gates gates (
        .clk, .reset, .scan, .is_525(now.is_525), .pulses, .has_burst, .content,
        .burst_start(now.burst_start), .burst_end(now.burst_end), .porch(now.porch && from_input),
        .trim(from_input ? h_phase[15:8] : 8'd0), .part_1, .sync_1, .envelope_2
    );

    connector_raster connector (
        .clk, .reset, .scan, .is_525(now.is_525), .progressive(now.progressive), .sync_1,
        .raster, .csync_n
    );

    always_ff @(posedge clk) begin
        fetch.valid <= 0;
        if (scan.h == 1 && !reset) begin
            fetch.valid <= 1;
            fetch.is_525 <= now.is_525;
            fetch.line <= scan.line >= now.last_line ? 10'd1 : scan.line + 1'b1;
        end
    end

    // ---- Pictures ----
    wire signed [15:0] stored_luma, stored_u, stored_v, test_luma, test_chroma, luma, u, v;
    wire signed [13:0] passed;
    wire [13:0] lift;
    wire signed [17:0] even, odd;
    wire [11:0] test_angle;
    wire generated = from_store || from_table;

    encoder encoder (
        .clk, .enable(from_store), .h(scan.h), .first_pixel(now.first_pixel), .black(now.black),
        .luma_gain(now.luma_gain), .u_gain(now.u_gain), .v_gain(now.v_gain), .x, .shown,
        .luma(stored_luma), .u(stored_u), .v(stored_v)
    );

    test_lines test_lines (
        .clk, .reset, .bus, .reply(reply_test_lines), .enable(from_table), .which(test_line),
        .h(scan.h), .luma(test_luma), .chroma(test_chroma), .angle(test_angle)
    );

    subsample_shift shift (
        .clk, .enable(generated), .fraction(scan.fraction),
        .luma_0(from_table ? test_luma : stored_luma), .u_0(from_table ? test_chroma : stored_u),
        .v_0(from_table ? 16'sd0 : stored_v), .luma_5(luma), .u_5(u), .v_5(v)
    );

    modulator modulator (
        .clk, .picture(generated), .h(scan.h), .pal(now.pal), .v_negated, .burst(now.burst),
        .phase_0(phase), .angle_0(from_table ? test_angle : 12'd0),
        .luma_3(luma), .u_3(u), .v_3(v), .even_4(even), .odd_4(odd)
    );

    // A raw line from the store is composite video too. It takes six clocks either way round.
    sync_stripper stripper (
        .clk, .enable(from_input || from_store && content == lines_pkg::DATA), .floor(now.floor),
        .video_0(from_store ? stored_luma[13:0] : picture_b ? video_b : video_a),
        .video_6(passed), .lift_6(lift)
    );

    // ---- Each part of the line, through its gate ----
    logic signed [13:0] level_2;

    always_ff @(posedge clk) begin : mix
        logic signed [17:0] level;

        if (part_1 == output_pkg::BURST) level = even;
        else if (part_1 != output_pkg::PICTURE) level = -18'(now.sync);
        else if (from_input) level = 18'(passed) + 18'(lift);
        else if (generated) level = even + odd + 18'(lift);
        else level = 18'(now.black);

        level_2 <= level > 8191 ? 14'h1FFF : level < -8192 ? 14'h2000 : 14'(level);
        video <= 14'((28'(level_2) * $signed({15'd0, envelope_2}) + 28'sd2048) >>> 12);
    end
endmodule
