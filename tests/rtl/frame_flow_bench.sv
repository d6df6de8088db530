// The frame store's decisions without its pixels: two sequencers, the pool, both kinds of reader and
// the meter. With no memory to wait for, a line may be a few clocks long.
`default_nettype none

module frame_flow_bench (
    input  wire         clk, reset,
    input  wire  [27:0] lent,
    input  wire         doubling, every_field, busy,
    input  wire  [1:0]  from_1, from_2,
    input  wire         is_525, progressive,
    input  wire  [1:0]  line_start, field_2, locked, found, valid,  // a bit for each input
    input  wire  [19:0] line,                                       // ten bits for each
    output wire  [1:0]  store, twice,
    output wire  [19:0] row,
    output wire  [1:0]  shelved,
    output wire  [3:0]  shelf,
    output wire  [9:0]  buffer,
    input  wire  [1:0]  fetch,                                      // composite, then DVI
    input  wire  [19:0] fetch_line,
    output wire  [1:0]  ask, present,
    output wire  [35:0] place,
    output wire  [31:0] dropped, repeated,
    output wire  [4:0]  frames_a
);
    wire [1:0] wants, granted, chosen;
    wire [4:0] given;
    wire [47:0] holds;
    wire [63:0] latest, announced;
    wire [23:0] holds_read;

    for (genvar i = 0; i < 2; i++) begin : each
        decode_pkg::stream_t stream;
        store_pkg::plan_t plan;
        store_pkg::fetch_t asked;
        registers_pkg::frame_t frame_1, frame_2;
        wire unused_overrun, unused_irq;
        wire [23:0] unused_began;
        wire [31:0] unused_arriving;

        always_comb begin
            stream = '0;
            stream.line_start = line_start[i];
            stream.line = line[10*i+:10];
            stream.field_2 = field_2[i];
            stream.is_525 = is_525;
            stream.progressive = progressive;
            stream.locked = locked[i];
            stream.found = found[i];
            stream.valid = valid[i];
        end

        frame_sequencer sequencer (
            .clk, .reset, .enable(1'b1), .keep_raw(1'b1), .still(1'b0), .unseparated(1'b0),
            .doubling, .every_field, .deep(1'b1), .stream, .now(24'd0), .busy, .plan,
            .overrun(unused_overrun),
            .wants_buffer(wants[i]), .granted(granted[i]), .buffer(given), .holds(holds[24*i+:24]),
            .began(unused_began), .latest(latest[32*i+:32]), .announced(announced[32*i+:32]),
            .arriving(unused_arriving), .irq(unused_irq)
        );
        assign {store[i], twice[i], row[10*i+:10], buffer[5*i+:5]} =
            {plan.store, plan.twice, plan.row, plan.buffer};
        assign {shelved[i], shelf[2*i+:2]} = {plan.shelved, plan.shelf};

        assign asked = {fetch[i], is_525, fetch_line[10*i+:10]};
        frame_reader #(.PROGRESSIVE(i)) reader (
            .clk, .reset, .from_1, .from_2, .live(1'b1), .one_row(1'b0), .deep(1'b1), .fixed(32'd0),
            .latest_a(latest[31:0]), .announced_a(announced[31:0]), .latest_b(latest[63:32]),
            .announced_b(announced[63:32]), .fetch(asked), .frame_1, .frame_2, .chosen(chosen[i]),
            .scan(4'd0), .arriving(32'd0), .arriving_second(1'b0),
            .ask(ask[i]), .present(present[i]), .place(place[18*i+:18])
        );
        assign holds_read[12*i+:12] = {frame_2[5:0], frame_1[5:0]};
        wire unused = ^{plan, frame_1, frame_2, chosen[i]};
    end

    assign frames_a = latest[15:11];

    buffer_pool pool (
        .clk, .reset, .lent, .holds_a(holds[23:0]), .holds_b(holds[47:24]), .holds_read,
        .wants_a(wants[0]), .wants_b(wants[1]), .granted_a(granted[0]), .granted_b(granted[1]),
        .buffer(given)
    );

    wire [15:0] unused_age;
    wire unused_has_age;
    playout_meter meter (
        .clk, .reset, .chosen(chosen[0]), .live(each[0].frame_1.valid), .from(from_1),
        .number(each[0].frame_1.number), .began(16'd0), .now(16'd0), .dropped, .repeated,
        .age(unused_age), .has_age(unused_has_age)
    );
endmodule
