// An SDR SDRAM of 4 banks, 8192 rows and 512 columns, held to the slowest timing of the parts that
// the board may carry. It knows nothing of the controller. It takes sequential bursts of 4 at CAS
// latency 3, and reports anything else rather than guess at it.
#include "board/sdram_chip.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Clocks at 108 MHz. A row that is open for too long (tRAS max, 10800) misses a refresh first.
enum {
    T_RP = 3,
    T_RCD = 3,
    T_RAS = 5,
    T_RC = 8,
    T_RFC = 8,
    T_WR = 3,
    T_RRD = 2,
    T_MRD = 2,
    T_REFRESH = 842,
    T_POWER_UP = 21600,
    CAS_LATENCY = 3,
    DQM_LATENCY = 2,
    BURST = 4,
};

// RAS#, CAS#, WE#.
enum command { LOAD_MODE, REFRESH, PRECHARGE, ACTIVE, WRITE, READ, BURST_STOP, NOP };

enum { BANKS = 4, ROWS = 8192, COLUMNS = 512 };
enum { A10 = 1 << 10, MODE_WORD = 0x032, START_UP_REFRESHES = 8 };
enum { RING = 8 }; // clocks; longer than a read, from its command to its last beat

#define LONG_AGO (-(int64_t)T_POWER_UP)

struct bank {
    bool open;
    uint16_t row;
    int64_t activated, written; // the clock of its ACTIVE, and of the last beat written
    int64_t precharged;         // when its precharge began, or will begin
};

struct sdram_chip {
    uint16_t *cells;
    int64_t now;
    int64_t quiet_from, quiet_until; // between these a NOP needs no attention
    struct bank banks[BANKS];

    bool precharged, mode_loaded; // steps of the start-up
    int refreshes;                // counted as far as the start-up needs
    int64_t activated, refreshed, loaded, accessed, read;

    uint32_t write_cell; // where the last WRITE began
    int64_t write_end;   // the clock after its last beat
    uint16_t ring[RING]; // what the chip drives, by the clock

    bool is_broken;
    struct wire_fault data_wires, address_wires;
    char fault[128];
};

static void require(struct sdram_chip *chip, bool kept, const char *rule)
{
    if (!kept && !chip->fault[0])
        snprintf(chip->fault, sizeof chip->fault, "%s, at SDRAM clock %" PRId64, rule, chip->now);
}

static void require_gap(struct sdram_chip *chip, int64_t since, int clocks, const char *rule)
{
    require(chip, chip->now - since >= clocks, rule);
}

static void require_idle(struct sdram_chip *chip)
{
    require(chip, chip->precharged, "power-up: PRECHARGE of all banks must come first");
    for (int i = 0; i < BANKS; i++) {
        require(chip, !chip->banks[i].open, "open bank: REFRESH and LOAD MODE need all banks idle");
        require_gap(chip, chip->banks[i].precharged, T_RP, "tRP: too soon after a precharge");
    }
}

// A burst wraps inside its aligned block.
static uint32_t cell_of_beat(uint32_t first, uint32_t beat)
{
    return (first & ~(BURST - 1u)) | ((first + beat) & (BURST - 1u));
}

static void activate(struct sdram_chip *chip, struct bank *bank, uint16_t row)
{
    require(chip, chip->mode_loaded, "power-up: ACTIVE before LOAD MODE");
    require(chip, !bank->open, "open bank: ACTIVE needs an idle bank");
    require_gap(chip, bank->activated, T_RC, "tRC: ACTIVE too soon after the bank's last");
    require_gap(chip, bank->precharged, T_RP, "tRP: ACTIVE too soon after a precharge");
    require_gap(chip, chip->activated, T_RRD, "tRRD: ACTIVE too soon after another bank's");
    bank->open = true;
    bank->row = row;
    bank->activated = chip->activated = chip->now;
}

static void close_bank(struct sdram_chip *chip, struct bank *bank, int64_t when)
{
    require(chip, when - bank->activated >= T_RAS, "tRAS: precharge too soon after ACTIVE");
    require(chip, when - bank->written >= T_WR, "tWR: precharge too soon after a write");
    bank->open = false;
    bank->precharged = when;
}

static void precharge(struct sdram_chip *chip, const struct sdram_pins *pins)
{
    for (int i = 0; i < BANKS; i++)
        if ((pins->a & A10 || i == pins->ba) && (chip->banks[i].open || !chip->precharged)) {
            close_bank(chip, &chip->banks[i], chip->now);
            require_gap(chip, chip->read, BURST, "burst: cut short by PRECHARGE");
        }
    if (pins->a & A10)
        chip->precharged = true;
}

static uint32_t cell_at(const struct sdram_chip *chip, uint32_t bank, uint32_t row, uint32_t column)
{
    if (chip->is_broken) {
        uint32_t opened = wires_carry(&chip->address_wires, bank * ROWS + row);
        column = wires_carry(&chip->address_wires, bank * ROWS + column);
        bank = opened / ROWS;
        row = opened % ROWS;
    }
    return (row * BANKS + bank) * COLUMNS + column % COLUMNS;
}

static void start_burst(struct sdram_chip *chip, const struct sdram_pins *pins, bool write)
{
    struct bank *bank = &chip->banks[pins->ba];
    uint32_t cell = cell_at(chip, pins->ba, bank->row, pins->a);

    require(chip, bank->open, "closed bank: READ and WRITE need an open row");
    require_gap(chip, bank->activated, T_RCD, "tRCD: READ or WRITE too soon after ACTIVE");
    require_gap(chip, chip->accessed, BURST, "burst: cut short by READ or WRITE");
    chip->accessed = chip->now;
    if (write) {
        chip->write_cell = cell;
        chip->write_end = chip->now + BURST;
        bank->written = chip->write_end - 1;
    } else {
        chip->read = chip->now;
        for (uint32_t beat = 0; beat < BURST; beat++)
            chip->ring[(uint64_t)(chip->now + CAS_LATENCY + beat) % RING] =
                chip->cells[cell_of_beat(cell, beat)];
    }
    chip->quiet_from = chip->now + CAS_LATENCY + BURST + 1;
    if (pins->a & A10)
        close_bank(chip, bank, write ? bank->written + T_WR : chip->now + BURST);
}

static void refresh(struct sdram_chip *chip)
{
    require_idle(chip);
    chip->refreshed = chip->now;
    if (chip->refreshes < START_UP_REFRESHES)
        chip->refreshes++;
    chip->quiet_until = chip->now + T_REFRESH;
}

static void load_mode(struct sdram_chip *chip, const struct sdram_pins *pins)
{
    require_idle(chip);
    require(chip, chip->refreshes == START_UP_REFRESHES, "power-up: too few refreshes");
    require(chip, pins->a == MODE_WORD && pins->ba == 0,
            "mode word: only sequential bursts of 4 at CAS latency 3 are modelled");
    chip->mode_loaded = true;
    chip->loaded = chip->now;
}

static void obey(struct sdram_chip *chip, const struct sdram_pins *pins, enum command command)
{
    require(chip, chip->now >= T_POWER_UP, "power-up: a command within the first 200 µs");
    require_gap(chip, chip->refreshed, T_RFC, "tRFC: a command too soon after REFRESH");
    require_gap(chip, chip->loaded, T_MRD, "tMRD: a command too soon after LOAD MODE");

    if (command == READ || command == WRITE)
        start_burst(chip, pins, command == WRITE);
    else if (command == ACTIVE)
        activate(chip, &chip->banks[pins->ba], pins->a);
    else if (command == PRECHARGE)
        precharge(chip, pins);
    else if (command == REFRESH)
        refresh(chip);
    else if (command == LOAD_MODE)
        load_mode(chip, pins);
    else
        require(chip, false, "burst: cut short by BURST STOP");
}

static void move_data(struct sdram_chip *chip, const struct sdram_pins *pins)
{
    static const uint16_t lanes[] = {0x0000, 0x00ff, 0xff00, 0xffff};
    uint16_t masked = lanes[pins->dqm];

    if (pins->dq_drive)
        require_gap(chip, chip->read, CAS_LATENCY + BURST + 1,
                    "bus turnaround: driven without an idle clock after read data");
    if (chip->now < chip->write_end) {
        uint32_t beat = (uint32_t)(chip->now - chip->write_end + BURST);
        uint16_t *cell = &chip->cells[cell_of_beat(chip->write_cell, beat)];
        require(chip, pins->dq_drive || masked == 0xffff, "write data: the bus is not driven");
        *cell = (uint16_t)((*cell & masked) | (pins->dq_out & ~masked));
    }
    // A masked lane floats, and reads high.
    chip->ring[(uint64_t)(chip->now + DQM_LATENCY) % RING] |= masked;
}

// Kept out of line, so that an idle clock saves no registers.
__attribute__((noinline)) static uint16_t attend(struct sdram_chip *chip,
                                                 const struct sdram_pins *pins)
{
    enum command command = pins->cs_n ? NOP : pins->ras_n * 4 + pins->cas_n * 2 + pins->we_n;

    // The pad registers put the chip one clock behind the ports. Only read data shows that.
    uint16_t *slot = &chip->ring[(uint64_t)(chip->now - 1) % RING];
    uint16_t data = *slot;
    *slot = 0xffff;

    require(chip, pins->cke, "CKE: power-down is not modelled");
    if (chip->now > chip->quiet_until) {
        require(chip, !chip->refreshes, "missed refresh: none for 7.8 µs");
        require(chip, chip->precharged || pins->dqm == 3, "power-up: DQM must be high");
    }
    if (command != NOP)
        obey(chip, pins, command);
    move_data(chip, pins);
    return chip->is_broken ? (uint16_t)wires_carry(&chip->data_wires, data) : data;
}

uint16_t sdram_chip_clock(struct sdram_chip *chip, const struct sdram_pins *pins)
{
    bool nop = pins->ras_n & pins->cas_n & pins->we_n & pins->cke;
    chip->now++;
    if (nop && chip->now >= chip->quiet_from && chip->now <= chip->quiet_until)
        return 0xffff;
    return attend(chip, pins);
}

struct sdram_chip *sdram_chip_open(uint32_t seed)
{
    struct sdram_chip *chip = calloc(1, sizeof *chip);
    uint16_t *cells = malloc(SDRAM_CHIP_BYTES);
    if (!chip || !cells) {
        free(chip);
        free(cells);
        return NULL;
    }

    uint64_t state = seed;
    for (size_t i = 0; i < SDRAM_CHIP_BYTES / sizeof *cells; i += 4) {
        state = state * 6364136223846793005u + 1442695040888963407u; // Knuth's MMIX generator
        uint64_t noise = state ^ state >> 32;
        memcpy(&cells[i], &noise, sizeof noise);
    }
    chip->cells = cells;
    chip->activated = chip->refreshed = chip->loaded = chip->accessed = chip->read = LONG_AGO;
    for (int i = 0; i < BANKS; i++)
        chip->banks[i] = (struct bank){.activated = LONG_AGO, .written = LONG_AGO};
    return chip;
}

void sdram_chip_close(struct sdram_chip *chip)
{
    if (chip)
        free(chip->cells);
    free(chip);
}

void sdram_chip_break(struct sdram_chip *chip, struct wire_fault data, struct wire_fault address)
{
    chip->is_broken = true;
    chip->data_wires = data;
    chip->address_wires = address;
}

const char *sdram_chip_fault(const struct sdram_chip *chip)
{
    return chip->fault[0] ? chip->fault : NULL;
}

uint8_t *sdram_chip_bytes(struct sdram_chip *chip)
{
    return (uint8_t *)chip->cells;
}
