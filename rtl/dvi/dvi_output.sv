// The frame store's picture as three lanes of TMDS, a symbol a clock: DVI, or HDMI with sound.
// Without HAS_HDMI it gives only 720x576p50 and 720x480p59.94, as DVI.
`default_nettype none

module dvi_output #(
    parameter bit HAS_HDMI = 1
) (
    input  wire               clk, reset,
    input  bus_pkg::request_t bus,
    output bus_pkg::reply_t   reply,
    output store_pkg::fetch_t fetch,
    output store_pkg::scan_t  scan,
    input  wire [9:0]         arriving_row,
    output wire [9:0]         x,
    input  store_pkg::shown_t shown,
    output wire               wants_sound,
    input  wire               offered,  // `pair`, until it is
    output wire               taken,
    input  dvi_pkg::pair_t    pair,
    output dvi_pkg::fields_t  fields,
    output wire [9:0]         tmds_red, tmds_green, tmds_blue
);
    registers_pkg::dvi_mode_t written, mode;
    dvi_registers registers (.clk, .reset, .bus, .reply, .mode(written));
    assign wants_sound = mode.hdmi;

    wire [10:0] h;
    wire step, repeating, hsync_n, vsync_n, active, has_row, odd_row, field_begins;
    dvi_raster #(.STORE(2), .STEPS(6)) raster (
        .clk, .reset, .wanted(HAS_HDMI ? written : 19'(written.is_525)), .mode,
        .fetch, .scan, .arriving_row, .x, .step, .repeating,
        .h, .hsync_n, .vsync_n, .active, .has_row, .odd_row, .field_begins, .fields
    );

    // `shown` is two pixels behind `x`, or one if they are repeated.
    wire [7:0] red, green, blue;
    dvi_colour #(.HAS_HDMI(HAS_HDMI)) colour (
        .clk, .enable(step), .hdmi(mode.hdmi), .ycbcr(mode.ycbcr),
        .new_line(fetch.valid), .darkening(odd_row ? mode.scanlines : 11'd0),
        .pixel_0(shown.pixel), .odd_0(x[0] ^ repeating), .red_6(red), .green_6(green), .blue_6(blue)
    );
    wire unused = shown.raw;

    wire header;
    wire [3:0] even, odd;
    if (HAS_HDMI) begin : with_packets
        hdmi_packets packets (
            .clk, .reset, .mode, .h, .field_begins, .offered, .taken, .pair,
            .header_1(header), .even_1(even), .odd_1(odd)
        );
    end else begin : without_packets
        assign {taken, header, even, odd} = '0;
        wire unused_here = ^{written, mode, field_begins, offered, pair};
    end

    wire [9:0] red_blank, green_blank, blue_blank;
    dvi_blanking blanking (
        .clk, .hdmi(mode.hdmi), .h_0(h), .hsync_n_0(hsync_n), .vsync_n_0(vsync_n),
        .has_row_0(has_row), .header_0(header), .even_0(even), .odd_0(odd),
        .red_1(red_blank), .green_1(green_blank), .blue_1(blue_blank)
    );

    tmds_encoder red_lane (
        .clk, .active_0(active), .value_0(red), .blank_1(red_blank), .symbol_2(tmds_red)
    );
    tmds_encoder green_lane (
        .clk, .active_0(active), .value_0(green), .blank_1(green_blank), .symbol_2(tmds_green)
    );
    tmds_encoder blue_lane (
        .clk, .active_0(active), .value_0(blue), .blank_1(blue_blank), .symbol_2(tmds_blue)
    );
endmodule
