#include "board/board.h"

#include <endian.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "board/builtin_firmware.h"
#include "board/composite_monitor.h"
#include "board/converters.h"
#include "board/elf_image.h"
#include "board/flash_file.h"
#include "board/pin_log.h"
#include "board/sdram_chip.h"
#include "util/failure.h"
#include "util/memory.h"
#include "util/progress.h"
#include "util/safe_file.h"

// Samples come and go a block at a time, which keeps files out of the loop that runs each clock.
enum { BLOCK = BOARD_BLOCK, ADC_LEAD = ADC_DELAY + 1 };

static struct {
    struct board_options options;
    bool open, fault_is_of_a_file, has_locked;
    char *fault;
    uint64_t clock;
    struct pins pins;

    struct source *sources[BOARD_INPUTS];
    uint16_t adc[BOARD_INPUTS][BLOCK];      // what the port holds before each edge of this block
    uint16_t dac[BLOCK];                    // and after it
    uint16_t sample_of_code[1 << DAC_BITS]; // as the output file has it
    struct serial_line serial;
    struct sdram_chip *sdram;
    struct flash_chip *flash;
    uint32_t flash_writes; // when its file was last written
    struct panel *panel;
    struct dvi_monitor *dvi;
    const struct dvi_frame *dvi_frame;
    struct composite_monitor *monitor;

    struct safe_file output, vcd, trace;
    struct pin_log pin_log;
    uint64_t trace_from, trace_to;
    bool tracing;
} board;

static void fail(const char *why, bool of_a_file)
{
    if (why && !board.fault) {
        board.fault = text_printf("%s", why);
        board.fault_is_of_a_file = of_a_file;
    }
}

static void convert_inputs(void)
{
    size_t lead = board.clock == 0 ? ADC_LEAD : 0;
    for (int i = 0; i < BOARD_INPUTS; i++) {
        if (!board.sources[i] && board.clock)
            continue;
        float volts[BLOCK] = {0};
        if (board.sources[i])
            fail(source_read(board.sources[i], volts + lead, BLOCK - lead), true);
        for (size_t n = 0; n < BLOCK; n++)
            board.adc[i][n] = adc_code(volts[n]);
    }
}

static void write_output(size_t count)
{
    if (!board.output.stream)
        return;
    uint16_t samples[BLOCK];
    for (size_t n = 0; n < count; n++)
        samples[n] = board.sample_of_code[board.dac[n]];
    if (fwrite(samples, sizeof *samples, count, board.output.stream) != count)
        fail(failure_of_file(board.output.name), true);
}

static void store_flash(void)
{
    if (board.options.flash && flash_chip_writes(board.flash) != board.flash_writes)
        fail(flash_file_store(board.flash, board.options.flash), true);
    board.flash_writes = flash_chip_writes(board.flash);
}

static void end_block(size_t count)
{
    board.has_locked |= board.pins.locked;
    write_output(count);
    if (board.vcd.stream && ferror(board.vcd.stream))
        fail(failure_of_file(board.vcd.name), true);
    if (sdram_chip_fault(board.sdram))
        fail(failure("the SDRAM model finds a fault: %s", sdram_chip_fault(board.sdram)), false);
    store_flash();
    progress_simulated((double)board.clock / BOARD_HZ);
}

static void begin_trace(void)
{
    const char *name = board.trace.name;
    board.tracing = chip_trace(board.trace.temporary ? board.trace.temporary : name, board.clock);
    if (!board.tracing && errno == ENOTSUP)
        fail(failure("%s: a build with QUICK=1 can write no trace", name), true);
    else if (!board.tracing)
        fail(failure_of_file(name), true);
}

static void end_trace(void)
{
    if (board.tracing && !chip_trace_end())
        fail(failure_of_file(board.trace.name), true);
    board.tracing = false;
}

// Returns the clock at which to ask again.
static uint64_t switch_trace(void)
{
    bool wanted = board.clock >= board.trace_from && board.clock < board.trace_to;
    if (!wanted)
        end_trace();
    else if (!board.tracing)
        begin_trace();
    return wanted ? board.trace_to : board.clock < board.trace_from ? board.trace_from : UINT64_MAX;
}

// Stays within one block.
static void run_until(uint64_t end)
{
    struct pins *pins = &board.pins;
    for (uint64_t clock = board.clock; clock < end; clock++) {
        size_t n = clock % BLOCK;
        pins->adc_a = board.adc[0][n];
        pins->adc_b = board.adc[1][n];
        chip_clock(pins, board.sdram);
        board.dac[n] = pins->dac;
        serial_line_clock(&board.serial, pins);
        flash_chip_clock(board.flash, pins);
        panel_clock(board.panel, pins);
        if (board.dvi && !board.dvi_frame)
            board.dvi_frame = dvi_monitor_clock(board.dvi, pins);
        if (board.monitor)
            composite_monitor_clock(board.monitor, pins);
        if (board.vcd.stream)
            pin_log_clock(&board.pin_log, pins, clock);
    }
    board.clock = end;
}

const char *board_run(uint32_t clocks)
{
    uint64_t end = board.clock + clocks;
    while (board.clock < end && !board.fault) {
        if (board.clock % BLOCK == 0)
            convert_inputs();
        uint64_t stop = (board.clock / BLOCK + 1) * BLOCK;
        uint64_t trace_change = board.trace.stream ? switch_trace() : UINT64_MAX;
        stop = end < stop ? end : stop;
        run_until(trace_change < stop ? trace_change : stop);
        if (board.clock % BLOCK == 0)
            end_block(BLOCK);
    }
    return board.fault;
}

static uint64_t clock_at(double ms)
{
    return isinf(ms) ? UINT64_MAX : (uint64_t)llround(ms * BOARD_MS);
}

static const char *open_files(const struct board_options *options)
{
    const char *why = NULL;
    for (int i = 0; i < BOARD_INPUTS && !why; i++)
        if (options->inputs[i].path)
            why = source_open(&board.sources[i], &options->inputs[i]);
    if (!why && options->output)
        why = safe_file_open(&board.output, options->output);
    if (!why && options->pins)
        why = safe_file_open(&board.vcd, options->pins);
    if (!why && options->trace)
        why = safe_file_open(&board.trace, options->trace);
    if (!why && options->flash)
        why = flash_file_load(board.flash, options->flash);
    if (why)
        return why;

    for (int code = 0; code < 1 << DAC_BITS; code++)
        board.sample_of_code[code] = htole16((uint16_t)lrint(dac_volts(code) * 32768));
    static const int16_t before_the_dac[DAC_DELAY + 1];
    if (board.output.stream)
        fwrite(before_the_dac, sizeof(int16_t), DAC_DELAY, board.output.stream);
    if (board.vcd.stream)
        pin_log_begin(&board.pin_log, board.vcd.stream);
    board.trace_from = clock_at(options->trace_from_ms);
    board.trace_to = clock_at(options->trace_to_ms);
    return NULL;
}

static void reset_chip(const uint8_t *firmware)
{
    chip_open(board.options.seed, firmware, board.options.trace != NULL);
    board.pins = (struct pins){.reset = true, .uart_rx = true};
    board.pins.adc_a = board.pins.adc_b = adc_code(0);
    for (int i = 0; i < CHIP_RESET_CLOCKS; i++)
        chip_clock(&board.pins, board.sdram);
    board.pins.reset = false;
    board.open = true;
}

const char *board_open(const struct board_options *options)
{
    static uint8_t firmware[CHIP_RAM_BYTES];
    const char *why = options->firmware
                          ? elf_image_of_file(firmware, options->firmware)
                          : elf_image_of_bytes(firmware, builtin_firmware, builtin_firmware_size);
    if (why)
        return why;

    board.options = *options;
    board.sdram = sdram_chip_open(options->seed);
    board.flash = flash_chip_open();
    board.panel = panel_open(options->seed);
    board.monitor = options->monitor && options->output ? composite_monitor_open() : NULL;
    why = board.sdram && board.flash && board.panel ? open_files(options) : "out of memory";
    if (why)
        board_close(BOARD_KEEP_NONE);
    else
        reset_chip(firmware);
    return why;
}

static void finish_files(enum board_keep keep)
{
    end_block(board.clock % BLOCK);
    if (board.vcd.stream)
        pin_log_end(&board.pin_log, board.clock);
    if (board.trace.stream && board.clock <= board.trace_from) {
        remark("%s: not written, since the run ended before --trace-from", board.trace.name);
        safe_file_discard(&board.trace);
    }
    struct safe_file *files[] = {&board.output, &board.vcd, &board.trace, NULL};
    for (struct safe_file **file = files; *file && !board.fault; file++) {
        if ((*file)->replaces && keep == BOARD_KEEP_NEW)
            remark("%s: left as it was, since the run was cut short", (*file)->name);
        else if ((*file)->stream)
            fail(safe_file_commit(*file), true);
    }

    // Last, so that the output is there to be looked at.
    const char *broken = board.monitor ? composite_monitor_fault(board.monitor) : NULL;
    if (broken)
        fail(failure("the monitor on the output finds a fault: %s", broken), false);
}

const char *board_close(enum board_keep keep)
{
    const char *why = NULL;
    end_trace();
    if (board.open) {
        store_flash();
        if (keep != BOARD_KEEP_NONE && !board.fault)
            finish_files(keep);
        why = board.fault ? failure("%s", board.fault) : NULL;
        chip_close();
    }

    safe_file_discard(&board.output);
    safe_file_discard(&board.vcd);
    safe_file_discard(&board.trace);
    for (int i = 0; i < BOARD_INPUTS; i++)
        source_close(board.sources[i]);
    sdram_chip_close(board.sdram);
    flash_chip_close(board.flash);
    panel_close(board.panel);
    composite_monitor_close(board.monitor);
    free(board.fault);

    bool of_a_file = board.fault_is_of_a_file;
    memset(&board, 0, sizeof board);
    board.fault_is_of_a_file = of_a_file;
    return why;
}

bool board_is_open(void)
{
    return board.open;
}

const char *board_fault(void)
{
    return board.fault;
}

bool board_fault_is_of_a_file(void)
{
    return board.fault_is_of_a_file;
}

uint64_t board_clocks(void)
{
    return board.clock;
}

bool board_has_locked(void)
{
    return board.has_locked;
}

const struct pins *board_pins(void)
{
    return &board.pins;
}

struct serial_line *board_serial(void)
{
    return &board.serial;
}

struct panel *board_panel(void)
{
    return board.panel;
}

struct source *board_source(int input)
{
    return board.sources[input];
}

uint8_t *board_sdram(void)
{
    return sdram_chip_bytes(board.sdram);
}

void board_plug_dvi(struct dvi_monitor *monitor)
{
    board.dvi = monitor;
    board.dvi_frame = NULL;
}

const struct dvi_frame *board_dvi_frame(void)
{
    return board.dvi_frame;
}
