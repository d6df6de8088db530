// The HDMI output's driver, with the model of a monitor's EDID on its DDC wires.
// Links: fw/dvi/dvi.c fw/dvi/edid.c fw/dvi/sound.c
#include "board/edid_rom.h"
#include "core/change.h"
#include "core/settings.h"
#include "core/wait.h"
#include "data/aspect.h"
#include "decode/decode.h"
#include "dvi/edid.h"
#include "route/route.h"
#include "support/edid.h"
#include "support/fake_hardware.h"
#include "support/test.h"

static struct edid_rom *rom;
static bool rom_pulls;
static uint32_t shorted; // DDC_PULL_ bits
static int ddc_reads;
static struct plan plan;
static struct input_status camera;

const struct plan *route_plan(void)
{
    return &plan;
}

const volatile struct input_status *input_status(enum input_id input)
{
    (void)input;
    return &camera;
}

uint32_t decode_delay(enum input_id input)
{
    (void)input;
    return 0;
}

bool aspect_is_16_9(void)
{
    return false;
}

static uint32_t high_wires(void)
{
    return ~(*fake_register(REG_DDC_PULL) | shorted | (rom_pulls ? DDC_PULL_SDA : 0));
}

uint32_t reg_read(uint32_t address)
{
    if (address == REG_STORE_NOW)
        return *fake_register(address) += 100;
    ddc_reads += address == REG_DDC_HIGH;
    return address == REG_DDC_HIGH ? high_wires() : *fake_register(address);
}

void reg_write(uint32_t address, uint32_t value)
{
    *fake_register(address) = value;
    if (rom && address == REG_DDC_PULL)
        rom_pulls = edid_rom_sense(rom, high_wires() & DDC_HIGH_SCL, high_wires() & DDC_HIGH_SDA);
}

static void replan(uint32_t events)
{
    (void)events;
    struct signal signal = {camera.standard, .locked = camera.locked};
    plan_make(&plan, &wishes, &(struct inputs){.signals = {signal, signal}, .in_step = true});
    features_interrupt(EVENT_PLAN);
}

FEATURE(stand_in_route) = {.stage = STAGE_ROUTE, .events = EVENT_CHANGE, .interrupt = replan};

static uint32_t mode(void)
{
    return *fake_register(REG_DVI_MODE);
}

// Returns the bits that the mode had all the while.
static uint32_t pass_ms(int ms)
{
    uint32_t always = mode();
    for (; ms; ms--) {
        ++*fake_register(REG_SYSTEM_MS);
        ddc_reads = 0;
        features_poll();
        assert_in_range(ddc_reads, 0, 1100);
        always &= mode();
    }
    return always;
}

static void unplug(void)
{
    edid_rom_close(rom);
    rom = NULL;
    rom_pulls = false;
}

static void plug_in(struct edid edid)
{
    unplug();
    assert_null(edid_rom_open(&rom, edid_write(edid, "edid.bin")));
}

static const char *set(const char *name, const char *text)
{
    return setting_set_text(setting_find(name), text);
}

static int start(void **state)
{
    (void)state;
    *fake_register(REG_SYSTEM_OPTIONS) = SYSTEM_OPTIONS_DVI;
    *fake_register(REG_SYSTEM_BLOCKS) = SYSTEM_BLOCKS_HDMI;
    camera = (struct input_status){.locked = true, .standard = &standards[STANDARD_PAL]};
    wishes = (struct wishes){.show.what = SHOW_LIVE};
    shorted = 0;
    unplug();
    replan(0);
    features_start();
    pass_ms(1500);
    return 0;
}

TEST(only_a_sound_edid_with_the_hdmi_block_gives_hdmi)
{
    static const struct {
        struct edid edid;
        uint32_t mode;
        enum ddc_result result;
    } cases[] = {
        {{0}, DVI_MODE_HDMI | DVI_MODE_YCBCR, DDC_OK},
        {{.dvi_only = true}, 0, DDC_OK},
        {{.lacks_422 = true}, DVI_MODE_HDMI, DDC_OK},
        {{.damaged_byte = 20}, 0, DDC_DAMAGED},
        {{.blocks_between = 2}, DVI_MODE_HDMI | DVI_MODE_YCBCR, DDC_OK},
        {{.damaged_byte = 200}, 0, DDC_DAMAGED},
        {{.length = 150}, 0, DDC_DAMAGED},
    };
    assert_null(set("hdmi.colour", "ycbcr"));
    assert_int_equal(edid_probe(), DDC_NO_ANSWER);
    for (size_t i = 0; i < COUNT(cases); i++) {
        plug_in(cases[i].edid);
        pass_ms(1700);
        assert_int_equal(mode(), cases[i].mode);
        assert_int_equal(edid_probe(), cases[i].result);
    }
}

TEST(a_stuck_wire_gives_dvi_until_it_is_free_and_a_glitch_changes_nothing)
{
    plug_in((struct edid){0});
    for (uint32_t wire = DDC_PULL_SCL; wire <= DDC_PULL_SDA; wire <<= 1) {
        pass_ms(1300);
        assert_int_equal(mode(), DVI_MODE_HDMI);
        for (int ms = 0; !*fake_register(REG_DDC_PULL); ms++) { // until a reading is under way
            assert_in_range(ms, 0, 1000);
            pass_ms(1);
        }
        shorted = wire;
        pass_ms(1);
        shorted = 0;
        assert_int_equal(pass_ms(1300), DVI_MODE_HDMI);

        shorted = wire;
        pass_ms(1300);
        assert_int_equal(mode(), 0);
        assert_int_equal(edid_probe(), DDC_STUCK);
        shorted = 0;
    }
}

TEST(low_lag_and_scanlines_act_only_where_they_can)
{
    enum { HALF = 512 << 8 };
    assert_null(set("hdmi.lag", "low"));
    assert_null(set("hdmi.scanlines", "50"));
    assert_int_equal(mode(), DVI_MODE_LOW_LAG | HALF);
    assert_null(set("hdmi.scan", "interlaced"));
    assert_int_equal(mode(), DVI_MODE_LOW_LAG | DVI_MODE_INTERLACED);
    assert_null(set("hdmi.scan", "double"));
    assert_int_equal(mode(), DVI_MODE_DOUBLED | DVI_MODE_INTERLACED);

    wishes.stereo = STEREO_SIDE_BY_SIDE;
    assert_null(set("hdmi.scan", "progressive"));
    assert_null(set("hdmi.link", "hdmi"));
    assert_int_equal(mode(), DVI_MODE_HDMI | DVI_MODE_SIDE_BY_SIDE | HALF);
    wishes.stereo = STEREO_OFF;
    camera.locked = false;
    replan(0);
    assert_int_equal(mode(), DVI_MODE_HDMI | HALF);
    camera.locked = true;
    wish_to_show(SHOW_BARS, NULL);
    assert_int_equal(mode(), DVI_MODE_HDMI);
}

static double sound_ms_with_picture_at(double ms)
{
    *fake_register(REG_STORE_DVI_DELAY) = STORE_DVI_DELAY_VALID | (uint32_t)(ms * 27000 / 256);
    fake_interrupt(EVENT_INPUT_A);
    return *fake_register(REG_SOUND_LAG) / 48.0;
}

TEST(the_sound_steps_only_when_it_is_10_ms_from_the_picture)
{
    assert_null(set("hdmi.link", "hdmi"));
    assert_null(set("audio.delay", "35"));
    assert_near(sound_ms_with_picture_at(60), 35, 0);
    assert_null(set("audio.delay", "auto"));
    assert_near(sound_ms_with_picture_at(60), 60, 0.1);
    assert_near(sound_ms_with_picture_at(69.5), 60, 0.1);
    assert_near(sound_ms_with_picture_at(50.5), 60, 0.1);
    assert_near(sound_ms_with_picture_at(70), 70, 0.1);
    camera.locked = false;
    assert_near(sound_ms_with_picture_at(300), 70, 0.1);
}

TEST(a_build_without_hdmi_refuses_its_settings_and_leaves_ddc_alone)
{
    *fake_register(REG_SYSTEM_BLOCKS) = 0;
    plug_in((struct edid){0});
    pass_ms(1300);
    assert_contains(set("hdmi.link", "hdmi"), "no HDMI");
    assert_contains(set("hdmi.scan", "double"), "no HDMI");
    assert_contains(set("audio.delay", "20"), "no HDMI");
    assert_null(set("hdmi.link", "dvi"));
    assert_null(set("hdmi.link", "auto"));
    assert_null(set("audio.delay", "auto"));
    assert_int_equal(mode(), 0);
}

#define STARTED(test) cmocka_unit_test_setup(test, start)
RUN_TESTS(STARTED(only_a_sound_edid_with_the_hdmi_block_gives_hdmi),
          STARTED(a_stuck_wire_gives_dvi_until_it_is_free_and_a_glitch_changes_nothing),
          STARTED(low_lag_and_scanlines_act_only_where_they_can),
          STARTED(the_sound_steps_only_when_it_is_10_ms_from_the_picture),
          STARTED(a_build_without_hdmi_refuses_its_settings_and_leaves_ddc_alone))
