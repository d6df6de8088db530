// The whole instrument, free of vendor cells: the module that is simulated and synthesised.
// Everything runs on `clk`, but for the SDRAM gearbox. docs/architecture.md has the diagram.
`default_nettype none

module backporch #(
    parameter     FIRMWARE            = "",  // $readmemh file for the CPU's memory
    parameter int RAM_BYTES           = registers_pkg::RAM_BYTES,  // its size; a multiple of 2048
    parameter bit HAS_INPUT_B         = 1,
    parameter bit HAS_S_VIDEO         = HAS_INPUT_B,  // it needs only B's converter
    parameter bit HAS_DVI             = 1,
    parameter bit HAS_PANEL           = 1,
    parameter bit HAS_OUTPUT          = 1,   // composite, with line selector and shutters
    parameter bit HAS_FRAME_COMB      = 1,   // and noise reduction
    parameter bit HAS_REPAIR          = 1,   // of drop-outs
    parameter bit HAS_SECAM           = 1,
    parameter bit HAS_DATA            = 1,   // the slicer for teletext, captions and the like
    parameter bit HAS_HDMI            = 1,   // what HDMI adds to DVI
    parameter int ADC_BITS            = 12,
    parameter bit ADC_TWOS_COMPLEMENT = 0,
    parameter bit ADC_INVERTED        = 0,
    parameter int ADC_DELAY           = 8,   // clocks from connector to port, pad register included
    parameter int DAC_BITS            = 10,
    parameter bit DAC_TWOS_COMPLEMENT = 0,
    parameter bit DAC_INVERTED        = 0,
    parameter int DAC_DELAY           = 2    // clocks from port to connector, likewise
) (
    input  wire                clk,       // 27 MHz
    input  wire                clk_fast,  // 108 MHz; every fourth rising edge is one of `clk`
    input  wire                reset,     // synchronous to `clk`

    // A board ties this clock to `clk`. A simulator may leave out its edges while the CPU sleeps.
    input  wire                clk_cpu,
    output wire                cpu_asleep,

    input  wire [ADC_BITS-1:0] adc_a, adc_b,
    output wire [DAC_BITS-1:0] dac,
    output wire [3:0]          jack,      // the output again, for a 4-bit resistor ladder
    output wire [9:0]          tmds_red, tmds_green, tmds_blue,  // bit 0 leaves first
    output wire                ddc_pull_scl, ddc_pull_sda,       // open drain: 1 pulls it low
    input  wire                ddc_scl, ddc_sda,
    output wire                i2s_running, i2s_bck, i2s_lrck,   // the board adds the master clock
    input  wire                i2s_data,

    output wire                sdram_cke, sdram_cs_n, sdram_ras_n, sdram_cas_n, sdram_we_n,
    output wire [1:0]          sdram_ba, sdram_dqm,
    output wire [12:0]         sdram_a,
    output wire [15:0]         sdram_dq_out,
    output wire                sdram_dq_drive,
    input  wire [15:0]         sdram_dq_in,

    input  wire                uart_rx,
    output wire                uart_tx,
    output wire                flash_cs_n, flash_clk, flash_mosi,
    input  wire                flash_miso,
    output wire                panel_clk, panel_latch, panel_out,
    input  wire                panel_in,
    input  wire [6:0]          buttons,   // high when pressed
    output wire [7:0]          leds,

    output wire                locked, trigger, field, burst_gate, csync_n,
    output wire                stereo_sync, shutter_common, shutter_left, shutter_right
);
    // ---- CPU and register bus ----
    bus_pkg::request_t bus;
    bus_pkg::reply_t reply_flash, reply_panel, reply_control;
    bus_pkg::reply_t reply_a, reply_b, reply_slicer, reply_comb, reply_store, reply_engine;
    bus_pkg::reply_t reply_dvi, reply_ddc, reply_sound;
    bus_pkg::reply_t reply_output, reply_probe, reply_line, reply_shutters;
    registers_pkg::events_t events;
    sdram_pkg::request_t cpu_request;
    sdram_pkg::reply_t cpu_reply;
    wire [63:0] cpu_data, read_data;
    wire source_b;

    soc #(
        .FIRMWARE(FIRMWARE), .RAM_BYTES(RAM_BYTES),
        .OPTIONS({HAS_PANEL, HAS_DVI, HAS_INPUT_B}),
        .BLOCKS({HAS_HDMI && HAS_DVI, HAS_DATA, HAS_SECAM, HAS_REPAIR, HAS_FRAME_COMB})
    ) soc (
        .clk, .reset, .clk_cpu, .cpu_asleep, .uart_rx, .uart_tx, .bus,
        .reply(reply_flash | reply_panel | reply_control |
               reply_a | reply_b | reply_slicer | reply_comb | reply_store | reply_engine |
               reply_dvi | reply_ddc | reply_sound |
               reply_output | reply_probe | reply_line | reply_shutters),
        .sdram_request(cpu_request), .sdram_reply(cpu_reply), .sdram_write_data(cpu_data),
        .sdram_read_data(read_data), .events, .tick(events.event_tick), .source_b
    );

    spi_flash spi_flash (
        .clk, .reset, .bus, .reply(reply_flash), .flash_cs_n, .flash_clk, .flash_mosi, .flash_miso
    );

    front_panel #(.HAS_PANEL(HAS_PANEL)) front_panel (
        .clk, .reset, .bus, .reply(reply_panel),
        .panel_clk, .panel_latch, .panel_out, .panel_in, .buttons, .leds
    );

    // A block of your own may drive `control_write`; docs/registers.md has an example.
    control_pkg::write_t control_write;
    /* verilator lint_off UNUSEDSIGNAL */  // until there is such a block
    control_pkg::page_t control_page;
    /* verilator lint_on UNUSEDSIGNAL */
    assign control_write = '0;

    control control (
        .clk, .reset, .bus, .reply(reply_control), .write(control_write), .page(control_page)
    );

    // ---- Inputs ----
    video_pkg::code_t code_a, code_b;
    video_pkg::sample_t clamped_a, clamped_b, video_a, video_b;
    video_pkg::raster_t raster_a, raster_b;
    video_pkg::carrier_t carrier_a, carrier_b;
    decode_pkg::stream_t stream_a, stream_b;
    decode_pkg::clues_t clues_a, clues_b;

    channel #(
        .INDEX(0), .ADC_BITS(ADC_BITS), .ADC_TWOS_COMPLEMENT(ADC_TWOS_COMPLEMENT),
        .ADC_INVERTED(ADC_INVERTED), .ADC_DELAY(ADC_DELAY),
        .HAS_S_VIDEO(HAS_S_VIDEO), .HAS_REPAIR(HAS_REPAIR), .HAS_SECAM(HAS_SECAM)
    ) a (
        .clk, .reset, .bus, .reply(reply_a), .irq(events.event_input_a), .adc(adc_a),
        .adc_chroma(adc_b), .clamped(clamped_a), .clues(clues_a),
        .code(code_a), .video(video_a), .raster(raster_a), .carrier(carrier_a), .stream(stream_a)
    );

    if (HAS_INPUT_B) begin : with_b
        channel #(
            .INDEX(1), .ADC_BITS(ADC_BITS), .ADC_TWOS_COMPLEMENT(ADC_TWOS_COMPLEMENT),
            .ADC_INVERTED(ADC_INVERTED), .ADC_DELAY(ADC_DELAY),
            .HAS_S_VIDEO(0), .HAS_REPAIR(HAS_REPAIR), .HAS_SECAM(HAS_SECAM)
        ) b (
            .clk, .reset, .bus, .reply(reply_b), .irq(events.event_input_b), .adc(adc_b),
            .adc_chroma('0),
            .code(code_b), .video(video_b), .raster(raster_b), .carrier(carrier_b),
            .clamped(clamped_b), .stream(stream_b), .clues(clues_b)
        );
    end else begin : without_b
        assign {reply_b, events.event_input_b, code_b, video_b, raster_b, carrier_b, stream_b} = '0;
        assign {clamped_b, clues_b} = '0;
    end

    video_pkg::raster_t raster_selected;
    assign raster_selected = source_b ? raster_b : raster_a;
    assign locked = raster_selected.locked;

    if (HAS_DATA) begin : with_data
        data_slicer data_slicer (
            .clk, .reset, .bus, .reply(reply_slicer), .video(source_b ? clamped_b : clamped_a),
            .raster(raster_selected)
        );
    end else begin : without_data
        absent_pages #(.PAGES(64'd1 << registers_pkg::PAGE_SLICER)) absent (
            .clk, .bus, .reply(reply_slicer)
        );
        wire unused = ^{clamped_a, clamped_b};
    end

    // ---- The SDRAM and its clients ----
    store_pkg::fetch_t composite_fetch, dvi_fetch;
    store_pkg::shown_t composite_shown, dvi_shown;
    wire [9:0] composite_x, dvi_x;
    sdram_pkg::request_t dvi_request, composite_request, a_request, b_request, engine_request;
    sdram_pkg::reply_t dvi_reply, composite_reply, a_reply, b_reply, engine_reply;
    wire [63:0] a_data, b_data, engine_data;
    store_pkg::scan_t dvi_scan;
    wire [9:0] arriving_row;
    sdram_pkg::request_t sound_request;
    sdram_pkg::reply_t sound_reply;
    wire [63:0] sound_data;

    // The frame comb, and its read of the last frame.
    store_pkg::fetch_t previous_fetch;
    store_pkg::previous_t previous;
    sdram_pkg::request_t previous_request;
    sdram_pkg::reply_t previous_reply;
    wire [9:0] previous_x;
    wire previous_b;
    decode_pkg::stream_t combed_a, combed_b;

    if (HAS_FRAME_COMB) begin : with_frame_comb
        frame_comb frame_comb (
            .clk, .reset, .bus, .reply(reply_comb), .decoded_a(stream_a), .decoded_b(stream_b),
            .clues_a, .clues_b, .combed_a, .combed_b,
            .previous_b, .previous_fetch, .previous_x, .previous
        );
    end else begin : without_frame_comb
        absent_pages #(.PAGES(64'd1 << registers_pkg::PAGE_FRAME_COMB)) absent (
            .clk, .bus, .reply(reply_comb)
        );
        assign {combed_a, combed_b} = {stream_a, stream_b};
        assign {previous_b, previous_fetch, previous_x} = '0;
        wire unused = ^{previous, clues_a, clues_b};
    end

    frame_store #(
        .HAS_INPUT_B(HAS_INPUT_B), .HAS_DVI(HAS_DVI), .HAS_OUTPUT(HAS_OUTPUT),
        .HAS_FRAME_COMB(HAS_FRAME_COMB)
    ) frame_store (
        .clk, .reset, .bus, .reply(reply_store), .irq(events.event_store),
        .stream_a(combed_a), .stream_b(combed_b),
        .composite_fetch, .composite_x, .composite_shown, .dvi_fetch, .dvi_x, .dvi_shown,
        .dvi_scan, .arriving_row, .dvi_request, .composite_request, .a_request, .b_request,
        .dvi_reply, .composite_reply, .a_reply, .b_reply, .a_data, .b_data, .read_data,
        .previous_b, .previous_fetch, .previous_x, .previous, .previous_request, .previous_reply
    );

    picture_engine engine (
        .clk, .reset, .bus, .reply(reply_engine), .irq(events.event_engine),
        .memory_request(engine_request), .memory_reply(engine_reply), .write_data(engine_data),
        .read_data
    );

    // The most urgent client is the last of each list.
    sdram #(.CLIENTS(8)) sdram (
        .requests({engine_request, previous_request, b_request, a_request, composite_request,
                   dvi_request, sound_request, cpu_request}),
        .replies({engine_reply, previous_reply, b_reply, a_reply, composite_reply, dvi_reply,
                  sound_reply, cpu_reply}),
        .write_data({engine_data, 64'd0, b_data, a_data, 64'd0, 64'd0, sound_data, cpu_data}),
        .clk, .clk_fast, .reset, .read_data,
        .sdram_cke, .sdram_cs_n, .sdram_ras_n, .sdram_cas_n, .sdram_we_n, .sdram_ba, .sdram_a,
        .sdram_dqm, .sdram_dq_out, .sdram_dq_drive, .sdram_dq_in
    );

    // ---- Outputs ----
    dvi_pkg::fields_t dvi_fields;
    dvi_pkg::pair_t sound;
    wire wants_sound, sound_offered, sound_taken;

    if (HAS_DVI) begin : with_dvi
        dvi_output #(.HAS_HDMI(HAS_HDMI)) dvi_output (
            .clk, .reset, .bus, .reply(reply_dvi), .fetch(dvi_fetch), .x(dvi_x), .shown(dvi_shown),
            .scan(dvi_scan), .arriving_row, .fields(dvi_fields), .tmds_red, .tmds_green, .tmds_blue,
            .wants_sound, .offered(sound_offered), .taken(sound_taken), .pair(sound)
        );
    end else begin : without_dvi
        assign {reply_dvi, dvi_fetch, dvi_x, tmds_red, tmds_green, tmds_blue} = '0;
        assign {dvi_scan, dvi_fields, wants_sound, sound_taken} = '0;
        wire unused = ^{dvi_shown, arriving_row, sound_offered, sound};
    end

    if (HAS_DVI && HAS_HDMI) begin : with_hdmi
        ddc_port ddc_port (
            .clk, .reset, .bus, .reply(reply_ddc), .pull_scl(ddc_pull_scl), .pull_sda(ddc_pull_sda),
            .scl(ddc_scl), .sda(ddc_sda)
        );

        hdmi_sound hdmi_sound (
            .clk, .reset, .bus, .reply(reply_sound), .enable(wants_sound),
            .i2s_running, .i2s_bck, .i2s_lrck, .i2s_data,
            .offered(sound_offered), .taken(sound_taken), .delayed(sound),
            .memory_request(sound_request), .memory_reply(sound_reply), .write_data(sound_data),
            .read_data
        );
    end else begin : without_hdmi
        absent_pages #(
            .PAGES(64'd1 << registers_pkg::PAGE_DDC | 64'd1 << registers_pkg::PAGE_SOUND)
        ) absent (.clk, .bus, .reply(reply_ddc));

        assign {reply_sound, sound_offered, sound, sound_request, sound_data} = '0;
        assign {ddc_pull_scl, ddc_pull_sda, i2s_running, i2s_bck, i2s_lrck} = '0;
        wire unused = ^{ddc_scl, ddc_sda, i2s_data, wants_sound, sound_taken, sound_reply};
    end

    if (HAS_OUTPUT) begin : with_output
        video_pkg::sample_t video_out;
        video_pkg::raster_t raster_out;
        wire [9:0] code_out;
        wire [DAC_BITS-1:0] dac_video;

        video_output video_output (
            .clk, .reset, .bus, .reply(reply_output), .irq(events.event_output),
            .video_a, .raster_a, .carrier_a, .video_b, .raster_b, .carrier_b,
            .fetch(composite_fetch), .x(composite_x), .shown(composite_shown),
            .video(video_out), .raster(raster_out), .csync_n
        );

        dac_port #(
            .BITS(DAC_BITS), .TWOS_COMPLEMENT(DAC_TWOS_COMPLEMENT), .INVERTED(DAC_INVERTED),
            .DELAY(DAC_DELAY)
        ) dac_port (.clk, .video(video_out), .code(code_out), .dac(dac_video), .jack);

        pin_probe #(
            .ADC_BITS(ADC_BITS), .ADC_TWOS_COMPLEMENT(ADC_TWOS_COMPLEMENT),
            .ADC_INVERTED(ADC_INVERTED), .DAC_BITS(DAC_BITS),
            .DAC_TWOS_COMPLEMENT(DAC_TWOS_COMPLEMENT), .DAC_INVERTED(DAC_INVERTED)
        ) probe (
            .clk, .reset, .bus, .reply(reply_probe), .adc_a, .adc_b, .video(dac_video), .dac,
            .sdram_dq_drive
        );

        line_selector line_selector (
            .clk, .reset, .bus, .reply(reply_line), .irq(events.event_line),
            .input_code(source_b ? code_b : code_a), .input_raster(raster_selected),
            .output_code(code_out), .output_raster(raster_out), .trigger, .field, .burst_gate
        );

        shutters shutters (
            .clk, .reset, .bus, .reply(reply_shutters), .raster(raster_out), .dvi_fields,
            .locked_a(raster_a.locked), .locked_b(raster_b.locked),
            .stereo_sync, .shutter_common, .shutter_left, .shutter_right
        );
    end else begin : without_output
        absent_pages #(
            .PAGES(64'd1 << registers_pkg::PAGE_OUTPUT | 64'd1 << registers_pkg::PAGE_TEST_LINES |
                   64'd1 << registers_pkg::PAGE_LINE | 64'd1 << registers_pkg::PAGE_SHUTTERS |
                   64'd1 << registers_pkg::PAGE_PROBE)
        ) absent (.clk, .bus, .reply(reply_output));

        assign {reply_probe, reply_line, reply_shutters} = '0;
        assign {events.event_output, events.event_line} = '0;
        assign {composite_fetch, composite_x, dac, jack, csync_n, trigger, field, burst_gate} = '0;
        assign {stereo_sync, shutter_common, shutter_left, shutter_right} = '0;
        wire unused = ^{dvi_fields, composite_shown, code_a, code_b, video_a, video_b,
                        carrier_a, carrier_b, raster_selected,
                        1'(DAC_TWOS_COMPLEMENT), 1'(DAC_INVERTED), DAC_DELAY};
    end
endmodule
