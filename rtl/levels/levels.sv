// The processing amplifier: gains, sharpness, white clip and set-up.
//
//     out = min(luma_gain * sharpened luma, clip) + setup + chroma_gain * chroma, saturated
//
// It acts from 8.75 us after 0H to 1 us before the next, so sync and burst pass untouched, and so
// does the field sync. Test and data lines get no clip or set-up. Unless `active`, every sample
// passes bit for bit. The registers take effect together, when a field begins.
`default_nettype none

module levels #(
    parameter int INDEX = 0
) (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    input  video_pkg::raster_t  raster,
    input  video_pkg::sample_t  video_in,
    output video_pkg::sample_t  video_out,  // levels_pkg::LATENCY later
    input  wire                 s_video,    // the chroma is known, and needs no filter:
    input  video_pkg::sample_t  chroma_in,  // this part of `video_in`,
    output video_pkg::sample_t  chroma_out  // and this of `video_out`
);
    if (levels_pkg::LATENCY != 32) begin : impossible
        $error("levels takes 32 clocks");
    end

    // The window, in the raster's time. It shuts during the next line's count.
    localparam int LATE = input_pkg::VIDEO_LATENCY + levels_pkg::LATENCY - 2;
    localparam logic [10:0] OPENS = 11'(LATE + 236), SHUTS = 11'(LATE - 27);
    localparam logic [10:0] DATA_ENDS = 11'(LATE + lines_pkg::DATA_CLOCKS);

    wire hold, control_active, control_wide;
    wire [14:0] gain_luma, gain_chroma;
    wire signed [14:0] control_sharpness;
    wire signed [13:0] limits_clip, limits_setup;
    wire signed [11:0] band_near_first, band_near_second, band_far_third, band_far_fourth;

    levels_registers #(.PAGE(registers_pkg::PAGE_LEVELS_A + INDEX)) registers (.*);

    logic active, wide;
    logic [14:0] luma_gain, chroma_gain;  // u3.12
    logic signed [14:0] sharpness;
    logic signed [13:0] clip, setup;
    logic [47:0] band;

    always_ff @(posedge clk)
        if (raster.line_start || reset)
            if (reset || !hold &&
                (raster.line == 1 || raster.line == lines_pkg::second_field(raster.is_525))) begin
                {active, wide, sharpness} <= {control_active, control_wide, control_sharpness};
                {luma_gain, chroma_gain} <= {gain_luma, gain_chroma};
                {clip, setup} <= {limits_clip, limits_setup};
                band <= {band_far_fourth, band_far_third, band_near_second, band_near_first};
            end

    wire signed [17:0] luma_30, chroma_30;
    wire signed [13:0] video_31, known_18, known_31;

    step_delay #(.BITS(14), .STEPS(18)) known_early (
        .clk, .step(s_video), .d(chroma_in), .q(known_18)
    );
    step_delay #(.BITS(14), .STEPS(31 - 18)) known_late (
        .clk, .step(s_video), .d(known_18), .q(known_31)
    );
    luma_chroma_split split (
        .clk, .enable(active), .wide, .band, .sharpness, .video_0(video_in), .luma_30, .chroma_30,
        .s_video, .known_18
    );
    delay #(.BITS(14), .CLOCKS(31)) untouched (.clk, .d(video_in), .q(video_31));

    logic [2:0] content;
    logic open_31;
    logic signed [20:0] luma_31, chroma_31;

    function automatic logic signed [20:0] scaled(input logic signed [17:0] level,
                                                  input logic [14:0] gain);
        scaled = 21'((34'(level) * $signed({19'd0, gain}) + 34'sd2048) >>> 12);
    endfunction

    function automatic logic signed [13:0] saturated(input logic signed [21:0] level);
        saturated = level > 8191 ? 14'h1FFF : level < -8192 ? 14'h2000 : 14'(level);
    endfunction

    always_ff @(posedge clk) begin
        video_out <= video_31;
        if (s_video) chroma_out <= active && open_31 ? saturated(22'(chroma_31)) : known_31;
        if (active) begin : amplify
            logic signed [21:0] sum;

            if (raster.h == OPENS || raster.h == DATA_ENDS)
                content <= raster.h == OPENS && !raster.progressive &&
                           lines_pkg::begins_with_data(raster.is_525, raster.line)
                               ? lines_pkg::DATA : lines_pkg::content(raster.is_525, raster.line);
            if (raster.h == OPENS) begin
                open_31 <= lines_pkg::content(raster.is_525, raster.line) != lines_pkg::EMPTY;
            end else if (raster.h == SHUTS || content == lines_pkg::FIRST_HALF &&
                         raster.h == SHUTS + {1'b0, raster.period[18:9]}) begin
                open_31 <= 0;
            end

            luma_31 <= scaled(luma_30, luma_gain);
            chroma_31 <= scaled(chroma_30, chroma_gain);
            sum = 22'(chroma_31) + (content == lines_pkg::DATA ? 22'(luma_31) :
                                    22'(setup) + (luma_31 > 21'(clip) ? 22'(clip) : 22'(luma_31)));
            if (open_31) video_out <= saturated(sum);
        end else begin
            open_31 <= 0;
        end
    end

    wire unused = ^{raster.locked, raster.progressive, raster.field_2, raster.fraction,
                    raster.period[8:0]};
endmodule
