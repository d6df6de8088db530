// The ports of rtl/backporch.sv as the parts of the simulated board see them.
#ifndef PINS_H
#define PINS_H

#include <stdbool.h>
#include <stdint.h>

// Those that change at 108 MHz.
struct sdram_pins {
    bool cke, cs_n, ras_n, cas_n, we_n, dq_drive;
    uint8_t ba, dqm;
    uint16_t a, dq_out;
};

struct pins {
    // Into the chip.
    bool reset;
    bool uart_rx, flash_miso, panel_in;
    bool ddc_scl, ddc_sda, i2s_data;
    uint8_t buttons;

    // Out of it.
    uint16_t dac;
    uint16_t tmds_red, tmds_green, tmds_blue;
    uint8_t jack, leds;
    bool ddc_pull_scl, ddc_pull_sda, i2s_bck, i2s_lrck;
    bool uart_tx;
    bool flash_cs_n, flash_clk, flash_mosi;
    bool panel_clk, panel_latch, panel_out;
    bool locked, trigger, field, burst_gate, csync_n;
    bool stereo_sync, shutter_common, shutter_left, shutter_right;
};

#endif
