// The writers and readers of frames, each of which is a client of the SDRAM.
//
// Live frames pass from writers to readers with no help from the firmware, in buffers that it lends.
// It keeps a frame by taking that buffer back, and shows one of its own as the `fixed` frame.
`default_nettype none

module frame_store #(
    parameter bit HAS_INPUT_B    = 1,
    parameter bit HAS_DVI        = 1,
    parameter bit HAS_OUTPUT     = 1,
    parameter bit HAS_FRAME_COMB = 1
) (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    output wire                 irq,  // an input has a new whole frame
    input  decode_pkg::stream_t stream_a, stream_b,
    input  store_pkg::fetch_t   composite_fetch, dvi_fetch,
    input  store_pkg::scan_t    dvi_scan,
    output wire [9:0]           arriving_row,  // from the input that is on show
    input  wire [9:0]           composite_x, dvi_x,
    output store_pkg::shown_t   composite_shown, dvi_shown,
    output sdram_pkg::request_t dvi_request, composite_request, a_request, b_request,
    input  sdram_pkg::reply_t   dvi_reply, composite_reply, a_reply, b_reply,
    output wire [63:0]          a_data, b_data,
    input  wire [63:0]          read_data,

    // The frame comb's read of an input's last frame.
    input  wire                  previous_b,  // input B's
    input  store_pkg::fetch_t    previous_fetch,
    input  wire [9:0]            previous_x,
    output store_pkg::previous_t previous,
    output sdram_pkg::request_t  previous_request,
    input  sdram_pkg::reply_t    previous_reply
);
    // ---- Registers ----
    registers_pkg::frame_t fixed, latest_a, announced_a, latest_b, announced_b;
    wire [27:0] lent;
    wire [23:0] holds_a, holds_b, holds_read, began_a, began_b;
    wire [31:0] dropped, repeated;
    wire [15:0] delay_age, dvi_delay_age;
    wire [1:0] show_from_1, show_from_2;
    wire show_composite, show_live, show_one_row, delay_valid, dvi_delay_valid;
    wire write_a_enable, write_a_keep_raw, write_a_still, write_a_unseparated, write_a_doubling;
    wire write_b_enable, write_b_keep_raw, write_b_still, write_b_unseparated, write_b_doubling;
    wire write_a_every_field, write_b_every_field;
    logic [23:0] now;
    logic [31:0] lost_lines;

    store_registers #(.PAGE(registers_pkg::PAGE_STORE)) registers (
        .clk, .reset, .bus, .reply, .lent, .fixed, .now, .lost_lines,
        .write_a_enable, .write_a_keep_raw, .write_a_still, .write_a_unseparated, .write_a_doubling,
        .write_b_enable, .write_b_keep_raw, .write_b_still, .write_b_unseparated, .write_b_doubling,
        .write_a_every_field, .write_b_every_field,
        .frame_a(announced_a), .frame_b(announced_b), .began_a, .began_b,
        .holds_a, .holds_b, .holds_read, .dropped, .repeated, .delay_age, .delay_valid,
        .dvi_delay_age, .dvi_delay_valid,
        .show_from_1, .show_from_2, .show_composite, .show_live, .show_one_row
    );

    wire [4:0] overruns;

    always_ff @(posedge clk) begin
        now <= now + 1'b1;
        if (overruns != 0)
            lost_lines <= lost_lines + {29'd0, 3'(overruns[0]) + 3'(overruns[1]) + 3'(overruns[2]) +
                                               3'(overruns[3]) + 3'(overruns[4])};
        if (reset) {now, lost_lines} <= '0;
    end

    // With both inputs running, a sum or a doubled field takes the time that the low bits need.
    // Their raw lines leave too little of it for a doubled scan.
    logic deep, dvi_deep;

    always_ff @(posedge clk) begin
        {deep, dvi_deep} <= '1;
        if (write_a_enable && write_b_enable) begin
            dvi_deep <= deep && !(write_a_keep_raw && write_b_keep_raw && dvi_scan.twice);
            deep <= !(write_a_still || write_a_doubling && stream_a.progressive ||
                      write_b_still || write_b_doubling && stream_b.progressive);
        end
    end

    // ---- Writers ----
    wire wants_a, wants_b, granted_a, granted_b, irq_a, irq_b;
    wire [4:0] buffer;
    wire [9:0] row_a, row_b;
    registers_pkg::frame_t arriving_a, arriving_b;

    assign irq = irq_a || irq_b;

    buffer_pool pool (
        .clk, .reset, .lent, .holds_a, .holds_b, .holds_read, .wants_a, .wants_b,
        .granted_a, .granted_b, .buffer
    );

    frame_writer a (
        .clk, .reset, .enable(write_a_enable), .keep_raw(write_a_keep_raw), .still(write_a_still),
        .unseparated(write_a_unseparated), .doubling(write_a_doubling),
        .every_field(write_a_every_field), .deep, .stream(stream_a), .now,
        .overrun(overruns[0]), .irq(irq_a), .wants_buffer(wants_a), .granted(granted_a), .buffer,
        .holds(holds_a), .began(began_a), .latest(latest_a), .announced(announced_a),
        .arriving(arriving_a), .row(row_a),
        .request(a_request), .reply(a_reply), .write_data(a_data), .read_data
    );

    if (HAS_INPUT_B) begin : with_b
        frame_writer #(.INPUT_B(1)) b (
            .clk, .reset, .enable(write_b_enable), .keep_raw(write_b_keep_raw),
            .still(write_b_still), .unseparated(write_b_unseparated), .doubling(write_b_doubling),
            .every_field(write_b_every_field), .deep,
            .stream(stream_b), .now, .overrun(overruns[1]), .irq(irq_b), .wants_buffer(wants_b),
            .granted(granted_b), .buffer, .holds(holds_b), .began(began_b), .latest(latest_b),
            .announced(announced_b), .request(b_request), .reply(b_reply), .write_data(b_data),
            .arriving(arriving_b), .row(row_b), .read_data
        );
    end else begin : without_b
        assign {overruns[1], irq_b, wants_b, holds_b, began_b, latest_b, announced_b} = '0;
        assign {b_request, b_data, arriving_b, row_b} = '0;
        wire unused = ^{stream_b, granted_b, b_reply, write_b_enable, write_b_keep_raw,
                        write_b_still, write_b_unseparated, write_b_doubling, write_b_every_field};
    end

    // ---- Readers ----
    if (HAS_OUTPUT) begin : with_output
        registers_pkg::frame_t frame_1, frame_2;
        wire chosen, ask, present, showing;
        store_pkg::place_t place;

        assign holds_read[11:0] = {frame_2[5:0], frame_1[5:0]};

        frame_reader composite_frames (
            .clk, .reset, .from_1(show_composite ? show_from_1 : store_pkg::FROM_NOWHERE),
            .from_2(show_composite ? show_from_2 : store_pkg::FROM_NOWHERE), .live(show_live),
            .one_row(show_one_row), .deep, .fixed, .latest_a, .announced_a, .latest_b, .announced_b,
            .scan(4'd0), .arriving(32'd0), .arriving_second(1'b0),
            .fetch(composite_fetch), .frame_1, .frame_2, .chosen, .ask, .present, .place
        );

        line_reader composite_lines (
            .clk, .reset, .turn(composite_fetch.valid), .ask, .present, .place,
            .now(now[11:0]), .overrun(overruns[2]), .x(composite_x), .shown(composite_shown),
            .showing, .request(composite_request), .reply(composite_reply), .read_data
        );

        playout_meter meter (
            .clk, .reset, .chosen, .live(show_live && frame_1.valid), .from(show_from_1),
            .number(frame_1.number), .began(frame_1.began), .now(now[23:8]), .dropped, .repeated,
            .age(delay_age), .has_age(delay_valid)
        );

        wire unused = ^{frame_1[10:6], frame_2[31:6], showing};
    end else begin : without_output
        assign {holds_read[11:0], overruns[2], composite_shown, composite_request} = '0;
        assign {dropped, repeated, delay_age, delay_valid} = '0;
        wire unused = ^{composite_fetch, composite_x, composite_reply, show_composite, show_live,
                        show_one_row, show_from_1, show_from_2, fixed, latest_a, latest_b};
    end

    if (HAS_DVI) begin : with_dvi
        registers_pkg::frame_t dvi_1, dvi_2;
        wire dvi_chosen, dvi_ask, dvi_present, dvi_showing;
        store_pkg::place_t dvi_place;

        assign holds_read[23:12] = {dvi_2[5:0], dvi_1[5:0]};
        wire from_b = show_from_1 > store_pkg::FROM_A;
        assign arriving_row = from_b ? row_b : row_a;

        frame_reader #(.PROGRESSIVE(1)) frames (
            .clk, .reset, .from_1(show_from_1), .from_2(show_from_2), .live(show_live),
            .one_row(show_one_row), .deep(dvi_deep), .fixed, .latest_a, .announced_a, .latest_b,
            .announced_b, .scan(dvi_scan), .arriving_second(arriving_row[0]),
            .arriving(from_b ? arriving_b : show_from_1 == store_pkg::FROM_A ? arriving_a : 32'd0),
            .fetch(dvi_fetch), .frame_1(dvi_1), .frame_2(dvi_2), .chosen(dvi_chosen), .ask(dvi_ask),
            .present(dvi_present), .place(dvi_place)
        );

        line_reader #(.HAS_RAW(0), .SHORTEST_LINE(800)) lines (
            .clk, .reset, .turn(dvi_fetch.valid), .ask(dvi_ask), .present(dvi_present),
            .place(dvi_place), .now(now[11:0]), .overrun(overruns[3]), .x(dvi_x),
            .shown(dvi_shown), .showing(dvi_showing), .request(dvi_request), .reply(dvi_reply),
            .read_data
        );

        wire [31:0] unused_dropped, unused_repeated;
        playout_meter dvi_meter (
            .clk, .reset, .chosen(dvi_chosen), .live(show_live && dvi_1.valid), .from(show_from_1),
            .number(dvi_1.number), .began(dvi_1.began), .now(now[23:8]), .dropped(unused_dropped),
            .repeated(unused_repeated), .age(dvi_delay_age), .has_age(dvi_delay_valid)
        );

        wire unused_dvi = ^{dvi_1[10:6], dvi_2[31:6], dvi_showing};
    end else begin : without_dvi
        assign {holds_read[23:12], overruns[3], dvi_shown, dvi_request} = '0;
        assign {arriving_row, dvi_delay_age, dvi_delay_valid} = '0;
        wire unused_dvi = ^{dvi_fetch, dvi_scan, dvi_x, dvi_reply, arriving_a, arriving_b, row_a,
                            row_b, dvi_deep};
    end

    if (HAS_FRAME_COMB) begin : with_previous
        previous_reader reader (
            .clk, .reset, .latest(previous_b ? latest_b : latest_a), .fetch(previous_fetch),
            .now(now[11:0]), .overrun(overruns[4]), .x(previous_x), .previous,
            .request(previous_request), .reply(previous_reply), .read_data
        );
    end else begin : without_previous
        assign {overruns[4], previous, previous_request} = '0;
        wire unused_previous = ^{previous_b, previous_fetch, previous_x, previous_reply};
    end

`ifdef FORMAL
    `include "no_buffer_has_two_owners.svh"
`endif
endmodule
