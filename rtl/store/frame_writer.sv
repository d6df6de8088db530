// One input's way into SDRAM. `frame_sequencer` has the ports' meanings.
`default_nettype none

module frame_writer #(
    parameter bit INPUT_B = 0
) (
    input  wire                 clk, reset,
    input  wire                 enable, keep_raw, still, unseparated, doubling, every_field, deep,
    input  decode_pkg::stream_t stream,
    input  wire  [23:0]         now,
    output wire                 overrun, irq,
    output wire                 wants_buffer,
    input  wire                 granted,
    input  wire  [4:0]          buffer,
    output wire  [23:0]         holds, began,
    output registers_pkg::frame_t arriving, latest, announced,
    output wire  [9:0]          row,  // that is arriving
    output sdram_pkg::request_t request,
    input  sdram_pkg::reply_t   reply,
    output wire  [63:0]         write_data,
    input  wire  [63:0]         read_data
);
    store_pkg::plan_t plan;
    wire busy;
    assign row = plan.row;

    frame_sequencer sequencer (
        .clk, .reset, .enable, .keep_raw, .still, .unseparated, .doubling, .every_field, .deep,
        .stream, .now, .busy, .plan, .overrun, .wants_buffer, .granted, .buffer, .holds, .began,
        .arriving, .latest, .announced, .irq
    );

    line_writer #(.INPUT_B(INPUT_B)) lines (
        .clk, .reset, .line_start(stream.line_start), .valid(stream.valid), .pixel(stream.pixel),
        .plan, .busy, .request, .reply, .write_data, .read_data
    );
endmodule
