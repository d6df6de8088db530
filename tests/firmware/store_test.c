// Slots, captures and what the readers are given, on a model of the store's writers.
// Links: fw/store/playout.c fw/stereo/stereo.c fw/output/proc.c fw/core/commands_settings.c
#include "fake_store.h"
#include "route/route.h"
#include "store/capture.h"
#include "store/show.h"

TEST(bad_slots_and_modes_are_refused_by_name)
{
    begin();
    slot_put(3, &(struct picture){.address = NO_BUFFER}); // whatever other tests left there
    assert_reply("show 3", "error: slot 3 is empty");
    assert_reply("pixel 3 0 0", "error: slot 3 is empty");
    assert_reply("slot 16", "0 to 15");
    assert_reply("show plaid", "live|bars");
    assert_int_equal(show_current(), SHOW_LIVE);
    static const char *const bad[] = {"63x256", "769x256",  "256x15", "256x577",
                                      "256",    "256x256x", "x256",   "99999999999x16"};
    for (size_t i = 0; i < COUNT(bad); i++) {
        char line[64];
        (void)snprintf(line, sizeof line, "set capture.mode %s", bad[i]);
        assert_reply(line, "64x16 to 768x576");
    }
    assert_reply("get capture.mode", "native");
}

TEST(sixteen_slots_keep_the_first_frame_to_begin_after_each_command)
{
    begin();
    int wanted[SLOT_COUNT];
    for (int round = 0; round < 2; round++) {
        for (int slot = 0; slot < SLOT_COUNT; slot++) {
            wait_ms(1 + 2 * (uint32_t)slot);
            wanted[slot] = (uint8_t)(time_ms() / FRAME_MS + 1);
            assert_null(capture(slot));
        }
    }
    for (int slot = 0; slot < SLOT_COUNT; slot++)
        assert_int_equal(first_byte(slot), wanted[slot]);
    assert_int_equal(buffers_lent(), POOL_BUFFERS - SLOT_COUNT);
}

TEST(a_capture_that_keeps_losing_lock_fails_after_2_s_and_the_slot_keeps_its_picture)
{
    begin();
    assert_done("capture 5");
    int before = first_byte(5), lent = buffers_lent();
    uint32_t start = time_ms();
    fake.frames_break = true;
    assert_reply("capture 5", "error: input A did not stay locked");
    assert_near(time_ms() - start, 2000, 5);
    assert_int_equal(first_byte(5), before);
    assert_int_equal(buffers_lent(), lent);
}

TEST(a_slot_keeps_its_own_raster_and_standard_and_is_shown_in_it)
{
    begin();
    assert_done("set capture.mode 256x256");
    assert_done("set capture.colour off");
    assert_done("capture 1");
    inputs[INPUT_A].standard = &standards[STANDARD_NTSC];
    assert_reply("slot 1", "\"width\":256,\"height\":256,\"stride\":256,\"format\":\"grey\"");
    assert_done("show 1");
    assert_string_equal(route_plan()->standard->name, "pal");
    assert_false(route_plan()->output.colour || route_plan()->output.direct);
    wait_ms(ENGINE_MS + 1);
    assert_true(*fake_register(REG_STORE_FIXED) & FRAME_VALID);

    struct picture stored;
    assert_null(slot_get(1, &stored));
    engine.last_job = 0;
    assert_done("pixel 1 5 7 99");
    assert_int_equal(engine.last_job, 'c');
    assert_int_equal(*sdram_pointer(stored.address + 256 * 7 + 5), 99);
    assert_reply("pixel 1 256 0", "0 to 255");
    assert_reply("pixel 1 0 0 1 2 3", "give one value");
}

TEST(a_colour_pixel_reads_back_within_the_rounding_of_its_codes)
{
    struct picture colour = picture_native(SDRAM_BASE, PICTURE_COLOUR, standards);
    for (int i = 0; i < 18 * 18 * 18; i++) {
        int32_t sent[3] = {i % 18 * 15, i / 18 % 18 * 15, i / 324 * 15}, seen[3];
        picture_put(&colour, i % 720, 3, sent);
        picture_get(&colour, i % 720, 3, seen);
        for (int k = 0; k < 3; k++)
            assert_near(seen[k], sent[k], 2);
    }
    picture_put(&colour, 1, 0, (int32_t[]){255, 0, 0});
    assert_memory_equal(sdram_pointer(SDRAM_BASE + 1), ((uint8_t[]){90, 81, 240}), 3);
}

TEST(a_still_is_unseparated_only_while_the_subcarrier_cancels)
{
    for (int kind = 0; kind < 3; kind++) {
        begin();
        fake.slipping = kind == 1;
        inputs[INPUT_A].standard = &standards[kind == 2 ? STANDARD_PAL_60 : STANDARD_PAL];
        assert_done("set capture.still on");
        assert_done("capture");
        assert_true(fake.stored_with[INPUT_A] & STORE_WRITE_A_STILL);
        assert_int_equal(!!(fake.stored_with[INPUT_A] & STORE_WRITE_A_UNSEPARATED), kind == 0);
        assert_int_equal(*fake_register(REG_STORE_WRITE_A), STORE_WRITE_A_ENABLE);
    }
}

static void assert_eyes(const char *status, enum input_id left, enum input_id right)
{
    wait_ms(1);
    assert_reply("get status.stereo", status);
    uint32_t route = *fake_register(REG_STORE_SHOW);
    assert_int_equal(FIELD_GET(STORE_SHOW_FROM_1, route), 2 + left);
    assert_int_equal(FIELD_GET(STORE_SHOW_FROM_2, route), 2 + right);
}

TEST(the_surviving_eye_goes_to_both_and_each_returns_to_its_own_field)
{
    begin();
    assert_done("set proc.path tbc");
    assert_false(*fake_register(REG_DECODER_B_CONTROL) & DECODER_CONTROL_ENABLE);
    assert_done("set stereo.mode sequential");
    assert_true(*fake_register(REG_DECODER_B_CONTROL) & DECODER_CONTROL_ENABLE);
    assert_eyes("ok", INPUT_A, INPUT_B);
    inputs[INPUT_A].locked = false;
    assert_eyes("no-left", INPUT_B, INPUT_B);
    inputs[INPUT_B].locked = false;
    assert_eyes("no-left", INPUT_B, INPUT_B);
    inputs[INPUT_A].locked = true;
    assert_eyes("no-right", INPUT_A, INPUT_A);
    assert_done("capture");
    inputs[INPUT_B].locked = true;
    assert_eyes("ok", INPUT_A, INPUT_B);
    assert_done("set stereo.swap on");
    assert_eyes("ok", INPUT_B, INPUT_A);
    assert_done("capture");
    assert_int_equal(engine.last_job, 'i');
    inputs[INPUT_B].standard = &standards[STANDARD_NTSC];
    assert_eyes("mismatch", INPUT_A, INPUT_A);
}

TEST(on_the_direct_path_b_must_begin_its_frames_with_a)
{
    begin();
    assert_done("set stereo.mode sequential");
    static const struct {
        int32_t apart;
        bool locked;
    } cases[] = {{0, true}, {-50, true}, {60, false}, {1080000 - 9, true}, {-540000, false}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        *fake_register(REG_STORE_BEGAN_A) = 20;
        *fake_register(REG_STORE_BEGAN_B) = (uint32_t)(20 + cases[i].apart) & 0xFFFFFF;
        assert_eyes(cases[i].locked ? "\"ok" : "unlocked", INPUT_A, cases[i].locked);
    }
}

static const char *record(int frames)
{
    struct series series;
    const char *error = series_begin(&series);
    for (int i = 0; i < frames && !error; i++) {
        struct picture frame;
        error = series_take(&series, i == 0, &frame);
        if (!error)
            buffer_release(frame.address);
    }
    series_end(&series);
    return error;
}

TEST(a_recording_shares_the_live_mix_and_says_if_it_cannot_keep_up)
{
    begin();
    int lent = buffers_lent();
    engine.job_ms = 29;
    assert_done("set stereo.mode anaglyph");
    assert_null(record(70));
    assert_between(engine.mixes, 70, 73);
    assert_done("set capture.mode 512x512");
    assert_contains(record(70), "faster than");
    begin();
    assert_int_equal(buffers_lent(), lent);
}

TEST(a_slot_on_show_is_replaced_by_a_capture_and_the_old_picture_stays_until_then)
{
    begin();
    assert_done("capture 2");
    assert_done("show 2");
    uint32_t old = *fake_register(REG_STORE_FIXED);
    assert_done("set capture.mode 256x256");
    assert_done("capture 2");
    assert_int_equal(*fake_register(REG_STORE_FIXED), old);
    wait_ms(ENGINE_MS);
    assert_int_not_equal(*fake_register(REG_STORE_FIXED), old);
    assert_true(*fake_register(REG_STORE_FIXED) & FRAME_VALID);
}

static struct picture slot_of(int slot)
{
    struct picture stored;
    assert_null(slot_get(slot, &stored));
    return stored;
}

TEST(a_series_fills_slots_with_consecutive_frames_or_with_both_fields_of_each)
{
    begin();
    assert_reply("capture 12 5", "1 to 4");
    assert_reply("capture 0 0", "1 to 16");
    assert_done("capture 0 16");
    for (int slot = 1; slot < SLOT_COUNT; slot++)
        assert_int_equal(first_byte(slot), (uint8_t)(first_byte(0) + slot));

    assert_done("set capture.mode 256x256");
    for (int count = 3; count <= 4; count++) {
        wait_ms(FRAME_MS - time_ms() % FRAME_MS + FRAME_MS / 2);
        uint32_t start = time_ms();
        assert_done(count == 3 ? "capture 1 3" : "capture 1 4");
        assert_near(time_ms() - start, 2.5 * FRAME_MS + (count - 2) * ENGINE_MS, 3);
        assert_int_equal(engine.source % BUFFER_BYTES, count == 4 ? NATIVE_STRIDE : 0);
        assert_int_equal(slot_of(count).width, 256);
        assert_true(slot_of(count + 1).native);
    }
    assert_int_equal(buffers_lent(), POOL_BUFFERS - SLOT_COUNT);
}

TEST(a_series_with_a_gap_stops_there_and_says_which_slots_it_left)
{
    begin();
    assert_done("capture 0 4");
    int before = first_byte(2);
    fake.broken_ms = time_ms() / FRAME_MS * FRAME_MS + 4 * FRAME_MS;
    wait_ms(FRAME_MS / 2);
    assert_reply("capture 0 4", "lost lock; slots from 2 on are as they were");
    assert_int_equal(first_byte(2), before);
}

TEST(a_slot_has_ten_bits_only_if_asked_and_only_as_a_native_colour_picture)
{
    begin();
    assert_reply("set capture.bits 9", "8 or 10");
    assert_done("capture 0");
    assert_done("set capture.bits 10");
    assert_done("capture 1");
    assert_done("set capture.colour off");
    assert_done("capture 2");
    for (int slot = 0; slot < 3; slot++) {
        char line[32];
        (void)snprintf(line, sizeof line, "show %d", slot);
        assert_done(line);
        wait_ms(ENGINE_MS + 1);
        assert_int_equal(slot_of(slot).deep, slot == 1);
        assert_int_equal(!!(*fake_register(REG_STORE_FIXED) & FRAME_DEEP), slot == 1);
    }
    assert_reply("slot 1", "\"bits\":10");

    uint8_t *lows = sdram_pointer(slot_of(1).address + picture_lows_offset(401, 7));
    *lows = 0xFF;
    assert_done("pixel 1 401 7 1 2 3");
    assert_int_equal(*lows, 0x03);
}

RUN_TESTS(
    cmocka_unit_test(a_series_fills_slots_with_consecutive_frames_or_with_both_fields_of_each),
    cmocka_unit_test(a_series_with_a_gap_stops_there_and_says_which_slots_it_left),
    cmocka_unit_test(a_slot_has_ten_bits_only_if_asked_and_only_as_a_native_colour_picture),
    cmocka_unit_test(bad_slots_and_modes_are_refused_by_name),
    cmocka_unit_test(sixteen_slots_keep_the_first_frame_to_begin_after_each_command),
    cmocka_unit_test(
        a_capture_that_keeps_losing_lock_fails_after_2_s_and_the_slot_keeps_its_picture),
    cmocka_unit_test(a_slot_keeps_its_own_raster_and_standard_and_is_shown_in_it),
    cmocka_unit_test(a_colour_pixel_reads_back_within_the_rounding_of_its_codes),
    cmocka_unit_test(a_still_is_unseparated_only_while_the_subcarrier_cancels),
    cmocka_unit_test(the_surviving_eye_goes_to_both_and_each_returns_to_its_own_field),
    cmocka_unit_test(on_the_direct_path_b_must_begin_its_frames_with_a),
    cmocka_unit_test(a_recording_shares_the_live_mix_and_says_if_it_cannot_keep_up),
    cmocka_unit_test(a_slot_on_show_is_replaced_by_a_capture_and_the_old_picture_stays_until_then))
