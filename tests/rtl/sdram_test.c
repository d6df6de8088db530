// The SDRAM controller against the chip's model, with clients that check every word they read.
#include "board/sdram_chip.h"
#include "dut.h"
#include "support/test.h"

enum { CPU, DVI, COMPOSITE, A, B, ENGINE, CLIENTS };
enum { DONE = 1, GIVE = 2, TAKE = 4 };
enum { START_UP_CLOCKS = 5500, LONGEST_BURST = 64 };

struct client {
    int asks_percent; // the chance, in each idle clock, of a new request
    int fixed_words;  // or 0 for any length
    bool busy, write;
    uint32_t address; // bytes
    int words, moved, waited;
    uint8_t bytes;
    uint64_t data;
    long total_words, total_wait, requests;
    int worst_wait;
};

struct bench {
    struct dut *dut;
    struct sdram_chip *chip;
    uint8_t *expected;
    uint64_t random;
    struct client clients[CLIENTS];
};

static uint32_t draw(struct bench *bench, uint32_t below)
{
    return random_bits(&bench->random) % below;
}

static void slow_clock(struct bench *bench)
{
    struct dut *d = bench->dut;
    for (bool last = false; !last;) {
        struct sdram_pins pins = {d->sdram_cke,  d->sdram_cs_n,     d->sdram_ras_n, d->sdram_cas_n,
                                  d->sdram_we_n, d->sdram_dq_drive, d->sdram_ba,    d->sdram_dqm,
                                  d->sdram_a,    d->sdram_dq_out};
        last = d->slow_edge_next;
        dut_tick(d);
        if (!d->reset)
            d->sdram_dq_in = sdram_chip_clock(bench->chip, &pins);
    }
    if (sdram_chip_fault(bench->chip))
        fail_msg("%s", sdram_chip_fault(bench->chip));
}

// Each client has blocks of its own, so that the order among clients does not matter.
static void begin_request(struct bench *bench, int index)
{
    struct client *client = &bench->clients[index];
    uint32_t block = draw(bench, SDRAM_CHIP_BYTES / 512 / CLIENTS);
    if (draw(bench, 2))
        block %= 3; // often the same bank and row again, and words that it wrote
    client->words = client->fixed_words ? client->fixed_words : 1 + (int)draw(bench, LONGEST_BURST);
    client->address = (block * CLIENTS + index) * 512 + 8 * draw(bench, 65 - client->words);
    client->write = (index == CPU || index >= A) && draw(bench, 2);
    client->bytes = draw(bench, 2) ? 0xff : 1 + draw(bench, 255);
    client->busy = true;
    client->moved = client->waited = 0;
}

static void expect_written(struct bench *bench, struct client *client)
{
    for (int i = 0; i < 8; i++)
        if (client->bytes >> i & 1)
            bench->expected[client->address + 8 * client->moved + i] = client->data >> 8 * i;
    client->moved++;
}

static void check_read(struct bench *bench, struct client *client, uint64_t word)
{
    assert_memory_equal(&word, &bench->expected[client->address + 8 * client->moved], 8);
    client->moved++;
}

// Acts on what the controller showed in the clock that has just ended.
static void follow_reply(struct bench *bench, int index, unsigned reply, uint64_t word)
{
    struct client *client = &bench->clients[index];
    assert_true(client->busy || !reply);
    client->waited++;
    if (reply & TAKE) {
        client->data = bench->random * (1 + draw(bench, 1000));
        expect_written(bench, client);
    }
    if (reply & GIVE)
        check_read(bench, client, word);
    if (reply & DONE) {
        assert_int_equal(client->moved, client->words);
        client->busy = false;
        client->requests++;
        client->total_words += client->words;
        client->total_wait += client->waited;
        if (client->waited > client->worst_wait)
            client->worst_wait = client->waited;
    }
    if (!client->busy && (int)draw(bench, 100) < client->asks_percent)
        begin_request(bench, index);
}

static uint64_t request_of(const struct client *client)
{
    return (uint64_t)client->busy << 38 | (uint64_t)client->write << 37 |
           (uint64_t)(client->address / 8) << 15 | (uint64_t)client->words << 8 | client->bytes;
}

static void run(struct bench *bench, int clocks)
{
    struct dut *d = bench->dut;
    struct client *clients = bench->clients;
    while (clocks--) {
        uint64_t replies = d->replies, word = d->read_data;
        slow_clock(bench);
        for (int i = 0; i < CLIENTS; i++)
            follow_reply(bench, i, replies >> 3 * i & 7, word);

        d->request_0 = request_of(&clients[CPU]);
        d->request_1 = request_of(&clients[DVI]);
        d->request_2 = request_of(&clients[COMPOSITE]);
        d->request_3 = request_of(&clients[A]);
        d->request_4 = request_of(&clients[B]);
        d->request_5 = request_of(&clients[ENGINE]);
        d->data_0 = clients[CPU].data;
        d->data_3 = clients[A].data;
        d->data_4 = clients[B].data;
        d->data_5 = clients[ENGINE].data;
    }
}

static struct bench *bench_open(uint32_t seed)
{
    struct bench *bench = calloc(1, sizeof *bench);
    assert_non_null(bench);
    bench->dut = dut_open(seed);
    bench->chip = sdram_chip_open(seed);
    bench->expected = malloc(SDRAM_CHIP_BYTES);
    bench->random = seed;
    bench->clients[CPU].fixed_words = 1;
    assert_non_null(bench->expected);
    memcpy(bench->expected, sdram_chip_bytes(bench->chip), SDRAM_CHIP_BYTES);

    bench->dut->reset = 1;
    for (int i = 0; i < 8; i++)
        slow_clock(bench);
    bench->dut->reset = 0;
    return bench;
}

// Lets the last requests end, and compares the whole chip.
static void bench_close(struct bench *bench)
{
    for (int i = 0; i < CLIENTS; i++)
        bench->clients[i].asks_percent = 0;
    run(bench, 500);
    for (int i = 0; i < CLIENTS; i++)
        assert_false(bench->clients[i].busy);
    assert_true(memcmp(bench->expected, sdram_chip_bytes(bench->chip), SDRAM_CHIP_BYTES) == 0);
    dut_close(bench->dut);
    sdram_chip_close(bench->chip);
    free(bench->expected);
    free(bench);
}

TEST(random_traffic_from_reset_keeps_every_byte_and_every_rule)
{
    for (uint32_t seed = 1; seed <= 6; seed++) {
        struct bench *bench = bench_open(seed);
        for (int i = 0; i < CLIENTS; i++) {
            bench->clients[i].asks_percent = seed <= 3 ? 1 : 10;
            if (seed > 3 && i != CPU)
                bench->clients[i].fixed_words = (int)seed - 3;
        }
        run(bench, 60000);
        for (int i = 0; i < CLIENTS; i++)
            assert_true(bench->clients[i].requests > 10);
        bench_close(bench);
    }
}

// Returns the video clients' words in a thousand clocks, when they ask without pause.
static long saturate(struct bench *bench)
{
    long words = 0;
    for (int i = DVI; i < CLIENTS; i++)
        bench->clients[i] = (struct client){.asks_percent = 100, .fixed_words = LONGEST_BURST};
    run(bench, 100000);
    for (int i = DVI; i < CLIENTS; i++)
        words += bench->clients[i].total_words;
    return words / 100;
}

TEST(video_gets_95_percent_of_the_peak_rate_and_each_client_some)
{
    struct bench *bench = bench_open(7);
    run(bench, START_UP_CLOCKS);
    long permille = saturate(bench);
    print_message("video alone: %ld words in 1000 clocks\n", permille);
    assert_in_range(permille, 950, 1000);

    // The least urgent gets one turn in 40, and the most urgent every other one.
    assert_in_range(bench->clients[ENGINE].total_words / 100, 20, 30);
    assert_in_range(bench->clients[DVI].total_words / 100, 400, 500);
    bench_close(bench);
}

TEST(neither_video_nor_a_hammering_cpu_starves_the_other)
{
    struct bench *bench = bench_open(8);
    struct client *cpu = &bench->clients[CPU];
    run(bench, START_UP_CLOCKS);
    cpu->asks_percent = 100;
    long permille = saturate(bench);
    print_message("with the CPU: %ld words in 1000 clocks; it waits up to %d clocks\n", permille,
                  cpu->worst_wait);
    assert_in_range(permille, 900, 1000);
    assert_in_range(cpu->worst_wait, 1, LONGEST_BURST + 16);
    bench_close(bench);
}

TEST(the_cpu_alone_waits_under_7_clocks_on_average)
{
    struct bench *bench = bench_open(9);
    struct client *cpu = &bench->clients[CPU];
    run(bench, START_UP_CLOCKS);
    cpu->asks_percent = 20;
    run(bench, 20000);
    assert_in_range(cpu->total_wait, cpu->requests, 7 * cpu->requests);
    bench_close(bench);
}

RUN_TESTS(cmocka_unit_test(random_traffic_from_reset_keeps_every_byte_and_every_rule),
          cmocka_unit_test(video_gets_95_percent_of_the_peak_rate_and_each_client_some),
          cmocka_unit_test(neither_video_nor_a_hammering_cpu_starves_the_other),
          cmocka_unit_test(the_cpu_alone_waits_under_7_clocks_on_average))
