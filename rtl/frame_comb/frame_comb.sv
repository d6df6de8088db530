// The frame comb and noise reducer, between the decoders and the frame store. There is one for the
// chip, since memory has time to read back only one input's last frame.
//
// The chosen input's stream comes out 30 steps and two clocks late, and the other's at once. Raw
// lines pass unchanged, and so does any row that the store has no earlier one for. The comb steps
// in and out on line 2, which has no pixels, so no frame is lost by it.
`default_nettype none

module frame_comb (
    input  wire                  clk, reset,
    input  bus_pkg::request_t    bus,
    output bus_pkg::reply_t      reply,
    input  decode_pkg::stream_t  decoded_a, decoded_b,
    input  decode_pkg::clues_t   clues_a, clues_b,
    output decode_pkg::stream_t  combed_a, combed_b,

    output logic                 previous_b,  // whose last frame is wanted
    output store_pkg::fetch_t    previous_fetch,
    output logic           [9:0] previous_x,
    input  store_pkg::previous_t previous
);
    localparam logic [9:0] QUIET_LINE = 2;

    wire enable, asked_b, separate;
    wire [5:0] most_kept, noise;
    wire [11:0] allowance;
    wire [14:0] luma_gain;
    wire signed [15:0] u_from_cb, u_from_cr, v_from_cb, v_from_cr;
    wire signed [15:0] cb_from_u, cb_from_v, cr_from_u, cr_from_v;

    frame_comb_registers #(.PAGE(registers_pkg::PAGE_FRAME_COMB)) registers (
        .clk, .reset, .bus, .reply, .control_enable(enable), .control_input_b(asked_b),
        .control_separate(separate), .control_most_kept(most_kept), .allowance, .luma_gain,
        .u_from_cb, .u_from_cr, .v_from_cb, .v_from_cr,
        .cb_from_u, .cb_from_v, .cr_from_u, .cr_from_v, .noise
    );

    logic on;
    logic flushed;   // a whole line has gone in since then
    logic measured;  // a whole field's noise has been seen since lock
    logic step, combable;
    decode_pkg::stream_t taken, combed;
    decode_pkg::clues_t clues;

    assign combed_a = on && !previous_b ? combed : decoded_a;
    assign combed_b = on && previous_b ? combed : decoded_b;

    wire [27:0] pixel_30;
    wire line_start_30, valid_30;

    // A step comes one clock after its pixel was taken, when `previous` still shows that pixel's x.
    frame_mixer mixer (
        .clk, .step, .separate, .most_kept(measured ? most_kept : 6'd0), .allowance, .luma_gain,
        .u_from_cb, .u_from_cr, .v_from_cb, .v_from_cr,
        .cb_from_u, .cb_from_v, .cr_from_u, .cr_from_v,
        .forget_noise(!flushed || !taken.locked), .noise,
        .line_start_0(taken.line_start), .valid_0(taken.valid), .now_0(taken.pixel), .clues,
        .has_previous_0(combable && previous.present), .previous_0(previous.pixel),
        .line_start_30, .valid_30, .pixel_30
    );

    always_ff @(posedge clk) begin
        if (on) begin
            if (combed.line_start && combed.line == QUIET_LINE && !enable || asked_b != previous_b)
                on <= 0;

            {combed.line_start, combed.valid, previous_fetch.valid} <= 0;
            if (step) begin
                if (line_start_30) combed <= taken;
                combed.line_start <= flushed && line_start_30;
                combed.valid <= flushed && valid_30;
                combed.pixel <= pixel_30;

                if (taken.line_start) flushed <= 1;
                if (combable && previous.present && taken.field_2) measured <= 1;
                if (!taken.locked) measured <= 0;
            end

            step <= 0;
            if (previous_b ? clues_b.step : clues_a.step) begin : take
                decode_pkg::stream_t source;
                source = previous_b ? decoded_b : decoded_a;
                step <= 1;
                taken <= source;
                clues <= previous_b ? clues_b : clues_a;
                combable <= source.valid && source.locked && !source.raw && !source.unseparated;
                if (source.valid) previous_x <= previous_x + 1;
                if (source.line_start) begin
                    previous_fetch.valid <= 1'b1;
                    previous_fetch.is_525 <= source.is_525;
                    previous_fetch.line <= source.line + 10'd1;
                    previous_x <= 0;
                end
            end
        end else begin
            {step, flushed, measured, combed.line_start, combed.valid, previous_fetch.valid} <= 0;
            previous_b <= asked_b;
            if (enable)
                on <= asked_b ? decoded_b.line_start && decoded_b.line == QUIET_LINE
                              : decoded_a.line_start && decoded_a.line == QUIET_LINE;
        end
        if (reset) on <= 0;
    end
endmodule
