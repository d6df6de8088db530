// The slicer under its real firmware, on an ideal raster. Only the lines that matter are played.
// Links: fw/data/data.c fw/data/readings.c fw/core/commands_settings.c
#include "core/feature.h"
#include "data/aspect.h"
#include "data/data.h"
#include "data/services.h"
#include "dut.h"
#include "input/input.h"
#include "support/data_signals.h"
#include "support/fake_hardware.h"
#include "support/test.h"

enum { VIDEO_LATENCY = 14, ROOM = 1900, PICTURE_LINE = 100 };

// What happens to a line on its way.
struct channel {
    double gain, slow, snr_db; // 0 for none; `slow` is the part by which lines are too long
    bool tape;                 // 3 dB down at 2 MHz
};

static struct dut *dut;
static const struct standard *standard;
static struct channel channel;
static struct input_status status;
static enum input_id selected;
static uint64_t seed;
static float volts[ROOM];

uint32_t reg_read(uint32_t address)
{
    return address >> 12 == PAGE_SLICER >> 12 ? dut_read(dut, address) : *fake_register(address);
}

void reg_write(uint32_t address, uint32_t value)
{
    dut_write(dut, address, value);
}

const volatile struct input_status *input_status(enum input_id input)
{
    (void)input;
    return &status;
}

enum input_id input_selected(void)
{
    return selected;
}

const char *input_wait_lock(enum input_id input, uint32_t timeout_ms)
{
    (void)input, (void)timeout_ms;
    return NULL;
}

static void begin(const struct standard *wanted, struct channel through)
{
    if (dut)
        dut_close(dut);
    dut = dut_open(1);
    dut->h = 1;
    dut_reset(dut);
    standard = wanted;
    channel = through;
    seed = 1;
    selected = INPUT_A;
    status.fields += 100;
    dut->locked = true;
    dut->is_525 = standard->lines == 525;
    dut->period = (uint32_t)(256 * standard->line_clocks * (1 + channel.slow));
    *fake_register(REG_SYSTEM_BLOCKS) = SYSTEM_BLOCKS_DATA;
    features_start();
    features_poll();
}

// Sends `volts` as that line, up to half a microsecond early or late, and empties them.
static void play(int line)
{
    struct composite signal = composite_silence(dut->period / 256);
    double late = VIDEO_LATENCY + 27 * (random_uniform(&seed) - 0.5), first = 0, second = 0;
    for (size_t h = 0; h < signal.count; h++) {
        double v = composite_at((struct composite){volts, ROOM}, (h - late) / (1 + channel.slow));
        first += (v - first) / 2;
        second += (first - second) / 2;
        signal.volts[h] = (float)((channel.tape ? second : v) * (channel.gain ? channel.gain : 1));
    }
    if (channel.snr_db)
        composite_add_noise(signal, channel.snr_db, random_bits(&seed));
    dut->line = line;
    for (dut->h = 0; dut->h < signal.count; dut->h++) {
        dut->video = (uint16_t)lrint(fmax(-8192, fmin(8191, signal.volts[dut->h] * 4096 / 0.7)));
        dut_tick(dut);
    }
    composite_free(signal);
    memset(volts, 0, sizeof volts);
}

static void end_field(void)
{
    dut->line = PICTURE_LINE;
    for (dut->h = 0; dut->h < 1640; dut->h++)
        dut_tick(dut);
    status.fields++;
}

static void play_field(int line)
{
    play(line);
    end_field();
    features_poll();
}

static struct slice draw_any(enum service service)
{
    struct slice sent = {.service = service};
    uint32_t bits = random_bits(&seed);
    if (service == SERVICE_TELETEXT) {
        teletext_row(sent.bytes, (int)(bits & 0x700), (int)(1 + bits % 23), "", false);
        for (int i = 2; i < TELETEXT_BYTES; i++)
            sent.bytes[i] = with_parity((int)(random_bits(&seed) % 128));
        draw_teletext(volts, sent.bytes);
    } else if (service == SERVICE_CAPTION) {
        sent.value = with_parity(bits & 127) | with_parity(bits >> 8 & 127) << 8;
        draw_caption(volts, standard, sent.bytes);
    } else if (service == SERVICE_WSS) {
        sent.value = (bits & 0x3ff7) | (with_parity(bits & 7) >> 7) << 3;
        draw_wss(volts, sent.value);
    } else if (service == SERVICE_CGMS) {
        draw_cgms(volts, sent.value = bits & 0x3fff, 0);
    } else {
        sent.value = bits & 0x17575717;
        draw_vitc(volts, standard, sent.value, 113.75 + 2.25 * random_uniform(&seed), 0);
    }
    return sent;
}

// Reads up to the end of a field. Returns how many lines passed their checks.
static int read_field(struct slice *got)
{
    int count = 0;
    struct sliced_line sliced;
    assert_true(slicer_has_line());
    while (slicer_read(&sliced), sliced.service)
        count += service_decode(&sliced, &got[count]);
    return sliced.after_loss ? -1 : count;
}

static const struct place {
    const char *name;
    enum service service;
    const struct standard *standard;
    int line, least_snr_db; // as in docs/data.md
} places[] = {
    {"teletext", SERVICE_TELETEXT, PAL, 335, 23}, {"PAL caption", SERVICE_CAPTION, PAL, 22, 24},
    {"PAL VITC", SERVICE_VITC, PAL, 22, 18},      {"WSS", SERVICE_WSS, PAL, 23, 21},
    {"caption", SERVICE_CAPTION, NTSC, 284, 22},  {"CGMS-A", SERVICE_CGMS, NTSC, 20, 22},
    {"VITC", SERVICE_VITC, NTSC, 283, 18},
};

// Returns how many lines were read exactly before the first that was not.
static int lines_read(const struct place *place, struct channel through, int lines)
{
    begin(place->standard, through);
    for (int n = 0; n < lines; n++) {
        struct slice sent = draw_any(place->service), got[4];
        sent.line = (uint16_t)place->line;
        play(place->line);
        end_field();
        int count = read_field(got);
        if (count < 1 || memcmp(&sent, &got[count - 1], slice_size(&sent)) != 0)
            return n;
    }
    return lines;
}

TEST(each_kind_is_read_at_any_level_and_line_rate)
{
    static const struct channel channels[] = {
        {.gain = 0.55}, {.gain = 1.5}, {.slow = 0.04}, {.slow = -0.04}, {.tape = true}};
    for (const struct place *place = places; place < places + COUNT(places); place++)
        for (size_t i = 0; i < COUNT(channels); i++)
            if (lines_read(place, channels[i], 20) < 20)
                fail_msg("%s is misread through channel %zu", place->name, i);
}

// With LIMITS set it goes down from there, and prints how far 2000 lines come without an error.
TEST(each_kind_is_read_without_error_at_its_lowest_snr)
{
    for (const struct place *place = places; place < places + COUNT(places); place++) {
        int snr_db = place->least_snr_db;
        for (int read = 2000; getenv("LIMITS") && read == 2000; snr_db--) {
            read = lines_read(place, (struct channel){.snr_db = snr_db}, 2000);
            print_message("%s at %d dB: %d lines\n", place->name, snr_db, read);
        }
        if (!getenv("LIMITS") &&
            lines_read(place, (struct channel){.snr_db = place->least_snr_db}, 100) < 100)
            fail_msg("%s is misread at %d dB", place->name, place->least_snr_db);
    }
}

static void play_teletext_field(struct slice sent[17])
{
    for (int i = 0; i < 17; i++) {
        sent[i] = draw_any(SERVICE_TELETEXT);
        play(sent[i].line = (uint16_t)(6 + i));
    }
    draw_any(SERVICE_WSS);
    play(23);
    end_field();
}

TEST(three_full_fields_may_wait_and_a_fourth_is_told_as_a_loss)
{
    struct slice sent[4][17], got[DATA_LINES_A_FIELD + 1] = {0};
    begin(PAL, (struct channel){.slow = -0.04});
    for (int field = 0; field < 3; field++)
        play_teletext_field(sent[field]);
    for (int field = 0; field < 3; field++) {
        assert_int_equal(read_field(got), 18);
        for (int i = 0; i < 17; i++)
            assert_memory_equal(&got[i], &sent[field][i], slice_size(&got[i]));
    }
    for (int field = 0; field < 4; field++)
        play_teletext_field(sent[field]);
    assert_int_equal(read_field(got), -1);
    assert_false(slicer_has_line());
}

static void assert_no_data(void)
{
    uint32_t value;
    for (enum service service = SERVICE_TELETEXT; service < SERVICE_COUNT; service++)
        if (data_value(service, &value))
            fail_msg("service %d is reported, as 0x%x", service, value);
}

// The pictures are random steps, of the widths that the kinds of data have.
TEST(noise_and_pictures_are_never_data)
{
    for (const struct place *place = places; place < places + COUNT(places); place++) {
        begin(place->standard, (struct channel){0});
        for (int n = 0; n < 300; n++) {
            channel.snr_db = 14 + n % 20;
            for (int h = 280, width = 4 + n % 61; n % 4 && h < 1680; h++)
                volts[h] = h % width ? volts[h - 1] : (float)random_uniform(&seed) * 0.7f;
            play_field(place->line);
            assert_no_data();
        }
    }
}

TEST(nothing_is_read_without_lock_or_off_its_lines)
{
    begin(PAL, (struct channel){0});
    draw_wss(volts, 8);
    play_field(22);
    draw_any(SERVICE_TELETEXT);
    play_field(23);
    dut->locked = false;
    draw_wss(volts, 8);
    play_field(23);
    assert_no_data();
}

TEST(one_wrong_bit_is_never_a_value)
{
    begin(NTSC, (struct channel){0});
    for (int bit = 1; bit < 90; bit++) {
        draw_vitc(volts, NTSC, 0x12345607, 115, bit);
        play(14);
        draw_cgms(volts, 0x9c1, 1 + (bit - 1) / 2 % 21);
        play_field(20);
        assert_no_data();
    }
    begin(PAL, (struct channel){0});
    draw_wss(volts, 6);
    play_field(23);
    assert_no_data();
}

TEST(values_are_shown_until_their_line_has_gone)
{
    begin(NTSC, (struct channel){0});
    for (int field = 0; field < 2; field++) {
        assert_string_equal(fake_command("get data.cgms"), "null");
        draw_vitc(volts, NTSC, 0x23595929 | TIMECODE_DROP_FRAME, 115, 0);
        play(14);
        draw_cgms(volts, 0x9c1, 0);
        play_field(20);
    }
    status.fields += 19;
    assert_string_equal(fake_command("get data.cgms"), "2497");
    assert_string_equal(fake_command("get data.timecode"), "\"23:59:59;29\"");
    assert_string_equal(fake_command("get data.aspect"), "\"16:9\"");
    assert_int_equal(data_on_line(14), SERVICE_VITC);
    assert_int_equal(data_on_line(277), SERVICE_NONE);
    status.fields++;
    assert_string_equal(fake_command("get data.aspect"), "null");
    assert_int_equal(data_on_line(14), SERVICE_NONE);
    assert_no_data();
}

TEST(the_aspect_follows_the_selected_input_unless_it_is_set)
{
    begin(PAL, (struct channel){0});
    end_field();
    draw_wss(volts, 7);
    play_field(23);
    assert_true(aspect_is_16_9());
    fake_command("set picture.aspect 4:3");
    assert_false(aspect_is_16_9());
    assert_string_equal(fake_command("get data.aspect"), "\"16:9\"");
    fake_command("set picture.aspect auto");
    draw_wss(volts, 7);
    play(23);
    end_field();
    selected = INPUT_B;
    features_poll();
    assert_false(aspect_is_16_9());
}

static void play_false_syncs(int lines, int pulses)
{
    for (int line = 319; line <= 335; line++) {
        for (int h = 240; line >= 321 && line < 321 + lines && h < 240 + 160 * pulses; h++)
            volts[h] = (h - 240) % 160 < 60 ? -0.24f : 0;
        play(line);
    }
    end_field();
    features_poll();
}

TEST(protection_is_false_syncs_on_several_lines_field_after_field)
{
    begin(PAL, (struct channel){.snr_db = 25});
    for (int field = 0; field < 4; field++)
        play_false_syncs(field < 2 ? 2 : 10, field < 2 ? 6 : 2);
    play_false_syncs(3, 4);
    assert_string_equal(fake_command("get data.protected"), "false");
    play_false_syncs(3, 4);
    assert_string_equal(fake_command("get data.protected"), "true");
    for (int line = 319; line <= 335; line++)
        assert_int_equal(data_on_line(line) == SERVICE_PROTECTION, line >= 321 && line <= 323);
}

TEST(a_build_without_the_slicer_says_so)
{
    begin(PAL, (struct channel){0});
    *fake_register(REG_SYSTEM_BLOCKS) = 0;
    assert_contains(fake_command("get data.wss"), "no data slicer");
    assert_contains(fake_command("slices 2"), "no data slicer");
}

RUN_TESTS(cmocka_unit_test(each_kind_is_read_at_any_level_and_line_rate),
          cmocka_unit_test(each_kind_is_read_without_error_at_its_lowest_snr),
          cmocka_unit_test(three_full_fields_may_wait_and_a_fourth_is_told_as_a_loss),
          cmocka_unit_test(noise_and_pictures_are_never_data),
          cmocka_unit_test(nothing_is_read_without_lock_or_off_its_lines),
          cmocka_unit_test(one_wrong_bit_is_never_a_value),
          cmocka_unit_test(values_are_shown_until_their_line_has_gone),
          cmocka_unit_test(the_aspect_follows_the_selected_input_unless_it_is_set),
          cmocka_unit_test(protection_is_false_syncs_on_several_lines_field_after_field),
          cmocka_unit_test(a_build_without_the_slicer_says_so))
