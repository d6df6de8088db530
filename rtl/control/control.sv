// The control page: a copy of the main settings, which the CPU and a user's own block may write.
//
// Nothing here acts on the video. A written register is marked as pending, and the firmware
// then gives its word to the settings, and writes back what they hold. `page.ready` is low from
// the write until that answer, so the user's writes are taken one at a time and none is lost.
`default_nettype none

module control (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    input  control_pkg::write_t write,
    output control_pkg::page_t  page
);
    localparam int WORDS = 5;  // those that stand for settings, from word 0

    logic [WORDS-1:0] pending_marked, pending_latest;
    wire claim_held, claim_taken;
    wire [2:0] report;
    wire ready = !claim_held && pending_marked == 0;

    control_pkg::fields_t take;
    assign take = ready ? write.fields : '0;
    wire [WORDS-1:0] by_user = {take.mode || take.swap, take.luma || take.chroma, take.gain,
                                take.line, take.width || take.height || take.colour};

    control_pkg::values_t now, next;
    assign next = write.values;
    assign page.ready = ready;
    assign page.refused = report[2];
    assign page.colour = report[1];
    assign page.lock = report[0];
    assign page.values = now;

    control_registers registers (
        .resolution_width(now.width), .resolution_width_next(next.width),
        .resolution_width_we(take.width),
        .resolution_height(now.height), .resolution_height_next(next.height),
        .resolution_height_we(take.height),
        .resolution_colour(now.colour), .resolution_colour_next(next.colour),
        .resolution_colour_we(take.colour),
        .line_number(now.line), .line_number_next(next.line), .line_number_we(take.line),
        .gain_video(now.gain), .gain_video_next(next.gain), .gain_video_we(take.gain),
        .balance_luma(now.luma), .balance_luma_next(next.luma), .balance_luma_we(take.luma),
        .balance_chroma(now.chroma), .balance_chroma_next(next.chroma),
        .balance_chroma_we(take.chroma),
        .shutter_mode(now.mode), .shutter_mode_next(next.mode), .shutter_mode_we(take.mode),
        .shutter_swap(now.swap), .shutter_swap_next(next.swap), .shutter_swap_we(take.swap),
        .status_lock(report[0]), .status_colour(report[1]), .status_refused(report[2]),
        .*
    );

    always_ff @(posedge clk) begin
        if (by_user != 0) {pending_marked, pending_latest} <= {by_user, by_user};
        if (bus.valid && bus.page == 6'(registers_pkg::PAGE_CONTROL)) begin
            if (bus.write && bus.word < 10'(WORDS) && !claim_held) begin
                pending_marked <= pending_marked | by_user | WORDS'(1) << bus.word;
                pending_latest <= by_user | WORDS'(1) << bus.word;
            end
        end
        if (reset || claim_taken) {pending_marked, pending_latest} <= '0;
    end
endmodule
