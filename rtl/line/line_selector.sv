// The pins for an oscilloscope, and the recorder that does without one.
//
// The pins follow the selected input, one clock behind its raster, and are low without lock.
// `trigger` is high for the whole of the chosen line, so a new choice never cuts a pulse short.
// `burst_gate` is high from 4.85 to 8.85 µs of every line, which spans the burst of any standard.
//
// The recorder takes the input's codes as they arrived, or the output's codes less their blanking.
`default_nettype none

module line_selector (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    output wire                 irq,          // a recording has ended
    input  video_pkg::code_t    input_code,   // CODE_LATENCY behind the connector
    input  video_pkg::raster_t  input_raster,
    input  wire [9:0]           output_code,  // see dac_port
    input  video_pkg::raster_t  output_raster,
    output logic                trigger, field, burst_gate
);
    localparam logic [10:0] GATE_START = 130, GATE_CLOCKS = 108;
    localparam logic [4:0] INPUT_LATENESS = 5'(input_pkg::CODE_LATENCY);
    localparam logic [4:0] OUTPUT_LATENESS = 5'(1 - dac_pkg::LATENCY);
    // The highest code of an 8-bit ADC; a finer one is within 8 mV of its limit here.
    localparam logic signed [11:0] INPUT_LIMIT = 2032;

    wire [9:0] number, first;
    wire [31:0] pattern;
    wire [8:0] windows;
    wire [10:0] start;
    wire [11:0] words;
    wire [5:0] bin;
    wire [12:0] written;
    wire [17:0] data;
    wire playback, invert, arm, began, clipped, next;
    logic [7:0] fraction;

    always_ff @(posedge clk) begin
        if (reset || !input_raster.locked) begin
            {trigger, field, burst_gate} <= '0;
        end else begin
            if (input_raster.line_start) trigger <= input_raster.line == number;
            field <= !input_raster.field_2;
            burst_gate <= input_raster.h - GATE_START < GATE_CLOCKS;
        end
        if (began) fraction <= playback ? output_raster.fraction : input_raster.fraction;
    end

    wire [9:0] line = playback ? output_raster.line : input_raster.line;

    line_recorder recorder (
        .clk, .reset, .line,
        .sample(playback ? 12'(output_code) - 12'(dac_pkg::BLANKING) : input_code ^ {12{invert}}),
        .lateness(playback ? OUTPUT_LATENESS : INPUT_LATENESS),
        .at_limit(playback ? output_code == '0 || output_code == '1
                           : input_code >= INPUT_LIMIT || input_code < -INPUT_LIMIT),
        .line_start(playback ? output_raster.line_start : input_raster.line_start),
        .h(playback ? output_raster.h : input_raster.h),
        .arm, .first, .pattern, .windows, .start, .words, .bin,
        .written, .began, .done(irq), .clipped, .next, .data
    );

    line_selector_registers #(.PAGE(registers_pkg::PAGE_LINE)) registers (
        .clk, .reset, .bus, .reply, .trigger(number), .pattern,
        .source_playback(playback), .source_invert(invert),
        .window_start(start), .window_words(words), .window_bin(bin),
        .record_first(first), .record_windows(windows), .record_written(arm),
        .progress_words(written), .progress_clipped(clipped), .progress_fraction(fraction),
        .scan_line(line), .data(32'($signed(data))), .data_read(next)
    );

    wire unused = ^{input_raster.is_525, input_raster.progressive, input_raster.period,
                    output_raster.is_525, output_raster.progressive, output_raster.period,
                    output_raster.locked, output_raster.field_2};
endmodule
