#include "board/board.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "board/builtin_firmware.h"
#include "board/composite_monitor.h"
#include "board/converters.h"
#include "board/elf_image.h"
#include "board/flash_file.h"
#include "board/recordings.h"
#include "board/sdram_chip.h"
#include "util/failure.h"

// Samples come and go a block at a time, which keeps files out of the loop that runs each clock.
enum { BLOCK = BOARD_BLOCK, ADC_LEAD = ADC_DELAY + 1 };
static const float SAMPLES_A_VOLT = 32768;

struct board {
    struct board_options options;
    const struct chip_model *model;
    struct chip *chip;
    uint64_t clock;
    struct pins pins;
    bool has_locked, fault_is_of_a_file;
    char fault[FAILURE_SIZE];

    // Each converter is a delay, so the samples at the end of one block spill into the next.
    struct source *sources[BOARD_INPUTS];
    struct source *chroma;                        // of A's file, or NULL
    bool s_video;                                 // it goes to B
    uint16_t adc[BOARD_INPUTS][BLOCK + ADC_LEAD]; // what the port holds before each edge
    int16_t dac[BLOCK + DAC_DELAY];               // what the connector has at each edge
    int16_t sample_of_code[1 << DAC_BITS];

    struct serial_line serial;
    struct sdram_chip *sdram;
    struct flash_chip *flash;
    struct flash_file *flash_file;
    struct panel *panel;
    struct hdmi_parts hdmi;
    struct composite_monitor *monitor;
    struct probe *probes, monitor_probe, pin_log_probe;

    struct recordings files;
};

static void fail(struct board *board, const char *why, bool of_a_file)
{
    if (why && !*board->fault) {
        snprintf(board->fault, sizeof board->fault, "%s", why);
        board->fault_is_of_a_file = of_a_file;
    }
}

static void add_chroma(struct board *board, float volts[BLOCK])
{
    float chroma[BLOCK];
    fail(board, source_read(board->chroma, chroma, BLOCK), true);
    for (size_t n = 0; n < BLOCK; n++)
        volts[n] += chroma[n];
}

static void begin_block(struct board *board)
{
    for (int i = 0; i < BOARD_INPUTS; i++) {
        float volts[BLOCK] = {0};
        if (board->sources[i])
            fail(board, source_read(board->sources[i], volts, BLOCK), true);
        bool has_chroma = board->chroma && i == board->s_video;
        if (has_chroma)
            add_chroma(board, volts);
        uint16_t *codes = board->adc[i];
        memcpy(codes, codes + BLOCK, ADC_LEAD * sizeof *codes);
        for (size_t n = 0; n < BLOCK; n++)
            codes[ADC_LEAD + n] =
                board->sources[i] || has_chroma ? adc_code(volts[n]) : adc_code(0);
    }
    memcpy(board->dac, board->dac + BLOCK, DAC_DELAY * sizeof *board->dac);
}

static void store_flash(struct board *board)
{
    if (board->flash_file)
        fail(board, flash_file_store(board->flash_file), true);
}

static void end_block(struct board *board, size_t count)
{
    board->has_locked |= board->pins.locked;
    fail(board, recordings_write(&board->files, board->dac + DAC_DELAY, count), true);
    bool of_a_file;
    const char *broken = hdmi_parts_fault(&board->hdmi, &of_a_file);
    fail(board, broken, of_a_file);
    broken = board->sdram ? sdram_chip_fault(board->sdram) : NULL;
    if (broken)
        fail(board, failure("the SDRAM model finds a fault: %s", broken), false);
    store_flash(board);
    observer_simulated(board->options.observer, (double)board->clock / BOARD_HZ);
}

// While the parts around the chip all rest, it runs on alone until it stirs one.
static bool parts_rest(const struct board *board)
{
    return !board->probes && serial_line_rests(&board->serial, &board->pins) &&
           flash_chip_rests(board->flash) && !panel_busy(board->panel) &&
           hdmi_parts_rest(&board->hdmi);
}

// Stays within one block.
static void run_clocks(struct board *board, size_t count)
{
    struct pins *pins = &board->pins;
    for (uint64_t end = board->clock + count; board->clock < end;) {
        size_t first = board->clock % BLOCK;
        uint16_t codes[BLOCK];
        struct chip_samples samples = {board->adc[0] + first, board->adc[1] + first, codes,
                                       board->clock && parts_rest(board) ? end - board->clock : 1};
        size_t done = board->model->run(board->chip, pins, board->sdram, &samples);
        for (size_t n = 0; n < done; n++)
            board->dac[DAC_DELAY + first + n] = board->sample_of_code[codes[n]];
        board->clock += done;

        serial_line_clock(&board->serial, pins);
        flash_chip_clock(board->flash, pins);
        panel_clock(board->panel, pins);
        hdmi_parts_clock(&board->hdmi, pins, board->clock - 1);
        for (const struct probe *probe = board->probes; probe; probe = probe->next)
            probe->clock(probe->context, pins, board->clock - 1);
    }
}

const char *board_exchange(struct board *board, const int16_t *const inputs[BOARD_INPUTS],
                           int16_t *output, size_t count)
{
    for (size_t done = 0, step; done < count && !*board->fault; done += step) {
        size_t first = board->clock % BLOCK;
        if (first == 0)
            begin_block(board);
        uint64_t next_switch;
        const char *why = recordings_switch_trace(&board->files, board->model, board->chip,
                                                  board->clock, &next_switch);
        fail(board, why, true);
        step = count - done < BLOCK - first ? count - done : BLOCK - first;
        step = next_switch - board->clock < step ? (size_t)(next_switch - board->clock) : step;

        for (int i = 0; i < BOARD_INPUTS; i++)
            for (size_t n = 0; inputs[i] && n < step; n++)
                board->adc[i][ADC_LEAD + first + n] =
                    adc_code((float)inputs[i][done + n] / SAMPLES_A_VOLT);
        run_clocks(board, step);
        if (output)
            memcpy(output + done, board->dac + first, step * sizeof *output);
        if (first + step == BLOCK)
            end_block(board, BLOCK);
    }
    return board_fault(board);
}

const char *board_run(struct board *board, uint32_t clocks)
{
    return board_exchange(board, (const int16_t *[BOARD_INPUTS]){NULL}, NULL, clocks);
}

void board_attach(struct board *board, struct probe *probe)
{
    probe->next = board->probes;
    board->probes = probe;
}

void board_detach(struct board *board, struct probe *probe)
{
    struct probe **link = &board->probes;
    while (*link != probe)
        link = &(*link)->next;
    *link = probe->next;
}

static void clock_monitor(void *monitor, const struct pins *pins, uint64_t clock)
{
    (void)clock;
    composite_monitor_clock(monitor, pins);
}

static void clock_pin_log(void *log, const struct pins *pins, uint64_t clock)
{
    pin_log_clock(log, pins, clock);
}

static const char *open_files(struct board *board)
{
    struct board_options *options = &board->options;
    const char *why = NULL;
    options->inputs[0].part = options->inputs[1].path ? SOURCE_WHOLE : SOURCE_LUMA;
    for (int i = 0; i < BOARD_INPUTS && !why; i++) {
        options->inputs[i].observer = options->observer;
        if (options->inputs[i].path)
            why = source_open(&board->sources[i], &options->inputs[i]);
    }
    if (!why && board->sources[0])
        why = source_open_chroma(&board->chroma, board->sources[0]);
    if (!why)
        why = recordings_open(&board->files, options);
    if (!why)
        why = hdmi_parts_open(&board->hdmi, options->edid, options->audio, options->inputs[0].loop);
    if (!why && options->flash)
        why = flash_file_open(&board->flash_file, board->flash, options->flash);
    if (why)
        return why;

    board->hdmi.symbols = board->files.tmds.stream;
    fail(board, recordings_write(&board->files, board->dac, DAC_DELAY), true);
    if (board->files.vcd.stream) {
        board->pin_log_probe =
            (struct probe){.clock = clock_pin_log, .context = &board->files.pin_log};
        board_attach(board, &board->pin_log_probe);
    }
    return NULL;
}

static const char *open_parts(struct board *board)
{
    for (int code = 0; code < 1 << DAC_BITS; code++)
        board->sample_of_code[code] = (int16_t)lrint(dac_volts(code) * SAMPLES_A_VOLT);
    for (int i = 0; i < BOARD_INPUTS; i++)
        for (size_t n = 0; n < ADC_LEAD; n++)
            board->adc[i][BLOCK + n] = adc_code(0);

    if (board->options.monitor && board->options.output) {
        if (!(board->monitor = composite_monitor_open()))
            return OUT_OF_MEMORY;
        board->monitor_probe = (struct probe){.clock = clock_monitor, .context = board->monitor};
        board_attach(board, &board->monitor_probe);
    }
    board->flash = flash_chip_open();
    board->panel = panel_open(board->options.seed);
    return board->flash && board->panel ? NULL : OUT_OF_MEMORY;
}

static const struct chip_model *choose_model(const struct board_options *options)
{
    if (options->trace && &chip_model_traced)
        return &chip_model_traced;
    bool needs_more = options->inputs[1].path || options->output || options->pins || options->tmds;
    return options->lean && !needs_more && &chip_model_lean ? &chip_model_lean : &chip_model_fast;
}

static const char *open_chip(struct board *board, const uint8_t *firmware)
{
    board->model = choose_model(&board->options);
    if (!board->model->sdram_bytes && !(board->sdram = sdram_chip_open(board->options.seed)))
        return OUT_OF_MEMORY;
    if (!(board->chip = board->model->open(board->options.seed, firmware)))
        return OUT_OF_MEMORY;
    board->pins = (struct pins){.reset = true, .uart_rx = true};
    uint16_t silence = adc_code(0), code;
    for (int i = 0; i < CHIP_RESET_CLOCKS; i++)
        board->model->run(board->chip, &board->pins, board->sdram,
                          &(struct chip_samples){&silence, &silence, &code, 1});
    board->pins.reset = false;
    return NULL;
}

const char *board_open(struct board **opened, const struct board_options *options)
{
    struct board *board = calloc(1, sizeof *board);
    uint8_t *firmware = calloc(1, CHIP_RAM_BYTES);
    const char *why = OUT_OF_MEMORY;
    if (board && firmware) {
        board->options = *options;
        why = options->firmware
                  ? elf_image_of_file(firmware, options->firmware)
                  : elf_image_of_bytes(firmware, builtin_firmware, builtin_firmware_size);
        why = why ? why : open_parts(board);
        why = why ? why : open_files(board);
        why = why ? why : open_chip(board, firmware);
    }
    free(firmware);
    if (why)
        board_close(board);
    *opened = why ? NULL : board;
    return why;
}

static void commit_files(struct board *board, enum board_keep keep)
{
    end_block(board, board->clock % BLOCK);
    if (!*board->fault)
        fail(board, recordings_commit(&board->files, board->clock, keep, board->options.observer),
             true);

    // Last, so that the output is there to be looked at.
    const char *broken = board->monitor ? composite_monitor_fault(board->monitor) : NULL;
    if (broken)
        fail(board, failure("the monitor on the output finds a fault: %s", broken), false);
}

const char *board_finish(struct board *board, enum board_keep keep)
{
    fail(board, recordings_end_trace(&board->files, board->model, board->chip), true);
    store_flash(board);
    if (keep != BOARD_KEEP_NONE && !*board->fault)
        commit_files(board, keep);
    return board_fault(board);
}

void board_close(struct board *board)
{
    if (!board)
        return;
    if (board->chip)
        board->model->close(board->chip);
    recordings_close(&board->files);
    for (int i = 0; i < BOARD_INPUTS; i++)
        source_close(board->sources[i]);
    source_close(board->chroma);
    sdram_chip_close(board->sdram);
    flash_file_close(board->flash_file);
    flash_chip_close(board->flash);
    panel_close(board->panel);
    hdmi_parts_close(&board->hdmi);
    composite_monitor_close(board->monitor);
    free(board);
}

const char *board_fault(const struct board *board)
{
    return *board->fault ? board->fault : NULL;
}

bool board_fault_is_of_a_file(const struct board *board)
{
    return board->fault_is_of_a_file;
}

uint64_t board_clocks(const struct board *board)
{
    return board->clock;
}

bool board_has_locked(const struct board *board)
{
    return board->has_locked;
}

const struct pins *board_pins(const struct board *board)
{
    return &board->pins;
}

struct serial_line *board_serial(struct board *board)
{
    return &board->serial;
}

struct sdram_chip *board_sdram_chip(struct board *board)
{
    return board->sdram;
}

struct flash_chip *board_flash_chip(struct board *board)
{
    return board->flash;
}

struct panel *board_panel(struct board *board)
{
    return board->panel;
}

struct hdmi_faults *board_hdmi_faults(struct board *board)
{
    return &board->hdmi.faults;
}

struct source *board_source(struct board *board, int input)
{
    return board->sources[input];
}

bool board_has_chroma(const struct board *board)
{
    return board->chroma != NULL;
}

void board_connect_s_video(struct board *board, bool s_video)
{
    board->s_video = s_video;
}

uint8_t *board_sdram(struct board *board)
{
    return board->sdram ? sdram_chip_bytes(board->sdram) : board->model->sdram_bytes(board->chip);
}
