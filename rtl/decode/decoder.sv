// Composite video to BT.601 pixels, on steady line timing.
//
// A line's `line_start` comes three lines and 98 clocks after its `zero_h`: one line to learn its
// length, and two for the comb. The registers take effect together, while no picture row is on
// its way. While it is disabled `stream` is silent.
`default_nettype none

module decoder #(
    parameter int INDEX       = 0,
    parameter bit HAS_S_VIDEO = 1,
    parameter bit HAS_REPAIR  = 1,
    parameter bit HAS_SECAM   = 1
) (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    input  video_pkg::sample_t  video,  // late by VIDEO_LATENCY + levels_pkg::LATENCY
    input  video_pkg::sample_t  clamped,       // the same ahead of the proc amp
    input  wire                 s_video,
    input  video_pkg::sample_t  video_chroma,  // with `s_video`, that part of `video`
    input  video_pkg::raster_t  raster,
    input  input_pkg::zero_h_t  zero_h,
    input  video_pkg::carrier_t carrier,
    output decode_pkg::stream_t stream,
    output decode_pkg::clues_t  clues
);
    localparam logic [9:0] LAST_COLUMN = 10'(decode_pkg::MARGIN + decode_pkg::PIXELS - 1);
    // Raw pixels skip the last stages, and so come this many steps sooner.
    localparam logic [9:0] RAW_LEAD = 10'(decode_pkg::SCALED - decode_pkg::REMODULATED);
    // The data that begins a row is left unseparated, until this many of its pixels are left.
    localparam logic [9:0] AFTER_DATA = 10'(decode_pkg::PIXELS - lines_pkg::DATA_PIXELS + 8);

    typedef struct packed {
        logic        enable, pal, unseparated, trap;
        logic        notch;
        logic [14:0] luma_gain;
        logic [13:0] luma_offset;
    } mode_t;

    mode_t asked, mode;
    logic signed [15:0] asked_cb_from_u, asked_cb_from_v, asked_cr_from_u, asked_cr_from_v;
    logic signed [15:0] cb_from_u, cb_from_v, cr_from_u, cr_from_v;
    logic [23:0] advance;
    logic [15:0] slips;

    bus_pkg::reply_t reply_own, reply_repair;
    assign reply = reply_own | reply_repair;

    decoder_registers #(.PAGE(registers_pkg::PAGE_DECODER_A + INDEX)) registers (
        .clk, .reset, .bus, .reply(reply_own),
        .control_enable(asked.enable), .control_pal(asked.pal),
        .control_unseparated(asked.unseparated), .control_trap(asked.trap),
        .luma_gain(asked.luma_gain), .luma_offset(asked.luma_offset),
        .cb_from_u(asked_cb_from_u), .cb_from_v(asked_cb_from_v),
        .cr_from_u(asked_cr_from_u), .cr_from_v(asked_cr_from_v), .advance, .slips,
        .notch(asked.notch)
    );

    logic [11:0] head;
    logic ready;
    decode_pkg::label_t planned, label;
    decode_pkg::plan_t plan;
    line_planner planner (
        .clk, .reset, .head, .raster, .zero_h, .carrier, .trap(mode.trap),
        .steady(mode.unseparated), .ready, .label(planned), .plan
    );

    sequence_watch watch (
        .clk, .reset, .advance, .line(ready), .measured(planned.row && planned.colour),
        .phase(plan.phase), .slips
    );

    video_pkg::sample_t filtered, filtered_chroma;
    alias_filter filter (.clk, .enable(mode.enable), .video_0(video), .video_7(filtered));
    alias_filter chroma_filter (
        .clk, .enable(mode.enable && s_video), .video_0(video_chroma), .video_7(filtered_chroma)
    );

    logic step;
    logic [9:0] column;
    logic [15:0] phase;
    video_pkg::sample_t sample, between;
    wire [1:0] marks, marked;
    retimer #(.HAS_S_VIDEO(HAS_S_VIDEO)) retimer (
        .clk, .reset, .enable(mode.enable), .video(filtered), .head, .ready,
        .s_video, .chroma(filtered_chroma), .marks, .marked,
        .planned_label(planned), .plan, .label, .step, .column, .sample, .between, .phase
    );

    video_pkg::sample_t luma, chroma, scaled_luma, scaled_chroma;
    logic [27:0] raw;
    wire shunned;
    logic in_data;
    separator #(.HAS_SECAM(HAS_SECAM)) separator (
        .clk, .step, .pal(mode.pal), .bypass(mode.unseparated || mode.trap),
        .cancel(!mode.unseparated && !in_data), .secam(mode.trap), .label, .column, .sample,
        .between, .phase, .s_video, .shunned, .notch(mode.notch),
        .luma, .chroma, .raw, .clues
    );

    video_pkg::sample_t repaired_luma, repaired_chroma;
    if (HAS_REPAIR) begin : with_repair
        repair #(.INDEX(INDEX)) repair (
            .clk, .reset, .bus, .reply(reply_repair), .enable(mode.enable), .clamped, .marks,
            .marked, .step, .column, .label, .sample, .shunned, .luma, .chroma,
            .repaired_luma, .repaired_chroma
        );
    end else begin : without_repair
        absent_pages #(.PAGES(64'd1 << (registers_pkg::PAGE_REPAIR_A + INDEX))) absent (
            .clk, .bus, .reply(reply_repair)
        );
        assign {marks, shunned, repaired_luma, repaired_chroma} = {3'b0, luma, chroma};
        wire unused = ^{clamped, marked};
    end

    pixel_scaler scaler (
        .clk, .step, .luma_gain(mode.luma_gain), .luma_offset(mode.luma_offset), .cb_from_u,
        .cb_from_v, .cr_from_u, .cr_from_v, .odd_0(column[0] ^ 1'(decode_pkg::SEPARATED)),
        .luma_0(repaired_luma), .chroma_0(repaired_chroma),
        .luma_3(scaled_luma), .chroma_3(scaled_chroma)
    );

    // Labels follow their lines through the comb. The last pixels of a line are pushed out by the
    // first columns of a later one.
    decode_pkg::label_t one_back, two_back;
    logic [2:1] filled;
    logic [3:1] rows;  // which of the lines on their way are rows
    logic [9:0] pixels_left;

    always_ff @(posedge clk) begin
        stream.line_start <= 0;
        stream.valid <= 0;

        if (step) begin
            if (column == 10'(decode_pkg::SCALED)) begin
                stream.line_start <= filled[2];
                stream.line <= two_back.line;
                {stream.field_2, stream.is_525} <= {two_back.field_2, two_back.is_525};
                {stream.progressive, stream.locked} <= {two_back.progressive, two_back.locked};
                {stream.found, stream.raw} <= {two_back.found, two_back.raw};
                stream.unseparated <= mode.unseparated;
                pixels_left <= !filled[2] ? 0 : two_back.row ? LAST_COLUMN
                             : two_back.raw ? LAST_COLUMN - RAW_LEAD : 0;
                in_data <= !two_back.progressive &&
                           !two_back.is_525 && two_back.line == lines_pkg::FIRST_ROW_LINE;
                two_back <= one_back;
                one_back <= label;
                filled <= {filled[1], 1'b1};
                rows <= {rows[2:1], label.row};
            end else if (pixels_left != 0) begin
                stream.valid <= pixels_left <= 10'(decode_pkg::PIXELS);
                stream.pixel <= stream.raw ? raw : {scaled_luma, in_data ? 14'd0 : scaled_chroma};
                if (pixels_left == AFTER_DATA) in_data <= 1'b0;
                pixels_left <= pixels_left - 1;
            end
        end

        if (ready && !planned.row && (rows == 0 || !mode.enable)) begin
            mode <= asked;
            {cb_from_u, cb_from_v} <= {asked_cb_from_u, asked_cb_from_v};
            {cr_from_u, cr_from_v} <= {asked_cr_from_u, asked_cr_from_v};
            if (!mode.enable) {filled, rows, pixels_left} <= 0;
        end

        if (reset) begin
            {mode.enable, mode.trap} <= 0;
            {stream.line_start, stream.valid, stream.locked} <= 0;
        end
    end

    wire unused = ^{two_back.torn, two_back.colour, two_back.v_negated};
endmodule
