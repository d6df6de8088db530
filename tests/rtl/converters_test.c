#include "dut.h"
#include "support/test.h"

TEST(both_adcs_give_the_same_scale_and_tell_of_their_rails)
{
    static const struct {
        int adc_12, adc_8, code_12, code_8;
        bool clipped;
    } cases[] = {
        {0x800, 0xFF, 0, 0, false},         {0xC00, 0xBF, 1024, 1024, false},
        {0xFFE, 0x81, 2046, 2016, false},   {0xFFF, 0x80, 2047, 2032, true},
        {0x001, 0x7E, -2047, -2032, false}, {0x000, 0x7F, -2048, -2048, true},
    };
    struct dut *dut = dut_open(1);
    for (size_t i = 0; i < COUNT(cases); i++) {
        dut->adc_12 = cases[i].adc_12;
        dut->adc_8 = cases[i].adc_8;
        dut_run(dut, 12);
        assert_int_equal(sign_extend(dut->code_12, 12), cases[i].code_12);
        assert_int_equal(sign_extend(dut->code_8, 12), cases[i].code_8);
        assert_int_equal(dut->clipped_12, cases[i].clipped);
        assert_int_equal(dut->clipped_8, cases[i].clipped);
    }
    dut_close(dut);
}

TEST(both_dacs_round_and_saturate)
{
    static const struct {
        int video, dac_10, dac_8, jack;
    } cases[] = {
        {0, 330, 0x2C, 3},    {3, 330, 0x2C, 3},      {4, 331, 0x2C, 3},   {-1755, 111, 0x63, 0},
        {4096, 842, 0xAC, 9}, {8191, 1023, 0x80, 11}, {-8192, 0, 0x7F, 0},
    };
    struct dut *dut = dut_open(1);
    for (size_t i = 0; i < COUNT(cases); i++) {
        dut->video = (uint16_t)cases[i].video;
        dut_run(dut, 6);
        assert_int_equal(dut->dac_10, cases[i].dac_10);
        assert_int_equal(dut->dac_8, cases[i].dac_8);
        assert_int_equal(dut->jack, cases[i].jack);
    }
    dut_close(dut);
}

TEST(each_converter_and_its_port_add_up_to_the_same_delay)
{
    struct dut *dut = dut_open(1);
    dut_run(dut, 12);
    struct dut before = *dut;
    dut->adc_12 = dut->adc_8 = 0x40;
    dut->video = 1000;
    for (int clocks = 1; clocks <= 12; clocks++) {
        dut_tick(dut);
        assert_int_equal(dut->code_12 != before.code_12, 8 + clocks >= 10);
        assert_int_equal(dut->code_8 != before.code_8, 0 + clocks >= 10);
        assert_int_equal(dut->dac_10 != before.dac_10, 2 + clocks >= 5);
        assert_int_equal(dut->dac_8 != before.dac_8, 4 + clocks >= 5);
    }
    dut_close(dut);
}

RUN_TESTS(cmocka_unit_test(both_adcs_give_the_same_scale_and_tell_of_their_rails),
          cmocka_unit_test(both_dacs_round_and_saturate),
          cmocka_unit_test(each_converter_and_its_port_add_up_to_the_same_delay))
