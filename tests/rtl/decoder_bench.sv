// The decoder and the frame comb with their structs laid out as plain ports, and ideal timing
// supplied from outside. An array stands in for the frame store.
`default_nettype none

module decoder_bench (
    input  wire               clk, reset,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply,
    input  wire        [13:0] video, clamped, video_chroma,
    input  wire               s_video,
    output wire         [7:0] video_latency,
    input  wire               is_525, progressive, field_2,
    input  wire        [18:0] period, flywheel_age,
    input  wire               zero_h_valid, zero_h_found,
    input  wire         [9:0] zero_h_line,
    input  wire        [17:0] zero_h_age,
    input  wire               colour, v_negated,
    input  wire        [15:0] phase,
    input  wire        [31:0] step,
    output wire               line_start, out_field_2, found, unseparated, raw, valid,
    output wire         [9:0] out_line,
    output wire        [13:0] luma, chroma
);
    video_pkg::raster_t raster;
    input_pkg::zero_h_t zero_h;
    decode_pkg::stream_t decoded, stream, unused_stream;
    decode_pkg::clues_t clues;
    bus_pkg::reply_t reply_decoder, reply_comb;
    assign reply = reply_decoder | reply_comb;

    always_comb begin
        raster = '0;
        {raster.locked, raster.is_525, raster.progressive} = {1'b1, is_525, progressive};
        {raster.field_2, raster.period} = {field_2, period};
        {raster.h, raster.fraction} = flywheel_age;
        zero_h = '0;
        {zero_h.valid, zero_h.found} = {zero_h_valid, zero_h_found};
        {zero_h.line, zero_h.age} = {zero_h_line, zero_h_age};
    end

    decoder decoder (
        .clk, .reset, .bus, .reply(reply_decoder), .video, .clamped, .s_video, .video_chroma,
        .raster, .zero_h, .carrier({colour, v_negated, phase, step}), .stream(decoded), .clues
    );

    store_pkg::fetch_t fetch;
    store_pkg::previous_t previous_1, previous_2;
    wire [9:0] previous_x;
    wire unused_b;
    frame_comb frame_comb (
        .clk, .reset, .bus, .reply(reply_comb), .decoded_a(decoded), .decoded_b('0),
        .clues_a(clues), .clues_b('0), .combed_a(stream), .combed_b(unused_stream),
        .previous_b(unused_b), .previous_fetch(fetch), .previous_x, .previous(previous_2)
    );

    // It keeps ten bits of lines 0 to 127, as the store does.
    localparam logic [27:0] LOW_BITS = {14'd3, 14'd3};
    logic [27:0] stored[128*1024];
    logic [127:0] filled;
    logic [9:0] asked, readable, x;

    always_ff @(posedge clk) begin
        if (fetch.valid) {readable, asked} <= {asked, fetch.line};
        previous_1.present <= readable < 128 && filled[readable[6:0]];
        previous_1.pixel <= stored[{readable[6:0], previous_x}];
        previous_2 <= previous_1;
        if (stream.valid && stream.line < 128) begin
            stored[{stream.line[6:0], x}] <=
                {stream.pixel[27:14] + 14'd2, stream.pixel[13:0] + 14'd2} & ~LOW_BITS;
            if (x == 719) filled[stream.line[6:0]] <= 1;
            x <= x + 1;
        end
        if (stream.line_start) x <= 0;
        if (reset) filled <= 0;
    end

    assign video_latency = 8'(input_pkg::VIDEO_LATENCY + levels_pkg::LATENCY);
    assign {line_start, out_line, out_field_2} = {stream.line_start, stream.line, stream.field_2};
    assign {found, unseparated, raw} = {stream.found, stream.unseparated, stream.raw};
    assign {valid, luma, chroma} = {stream.valid, stream.pixel};
    wire unused = ^{stream.is_525, stream.progressive, stream.locked, fetch.is_525};
endmodule
