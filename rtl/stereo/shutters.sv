// Shutter glasses, timed by the output's fields: `stereo_sync` for an emitter, and three pins for
// bare liquid-crystal cells. A cell is dark while its pin differs from `shutter_common`.
// They follow the composite output, or HDMI while that shows each frame twice.
//
// A mean voltage ruins a cell. So the drive starts again every two frames with its polarity
// reversed: whatever one pair of frames leaves, the next takes away, at any field rate and with
// anything in the registers. In reset, when switched off and without lock, every pin is low; the
// inputs drop their lock by themselves, so that needs no firmware.
`default_nettype none

module shutters (
    input  wire                clk, reset,
    input  bus_pkg::request_t  bus,
    output bus_pkg::reply_t    reply,
    /* verilator lint_off UNUSEDSIGNAL */  // whole clocks are fine enough
    input  video_pkg::raster_t raster,
    /* verilator lint_on UNUSEDSIGNAL */
    input  dvi_pkg::fields_t   dvi_fields,
    input  wire                locked_a, locked_b,
    output logic               stereo_sync,  // high for the left eye
    output logic               shutter_common, shutter_left, shutter_right
);
    localparam logic [10:0] LINE_START = 1, HALF_LINE = 860;

    wire control_needs_a, control_needs_b, control_swap;
    wire [19:0] lag;
    wire [17:0] dead_time, half_period;

    shutters_registers registers (.*);

    wire working = !reset && (control_needs_a || control_needs_b) &&
                   (locked_a || !control_needs_a) && (locked_b || !control_needs_b);

    // The end of a field's last picture line. Which field it was comes from the raster each
    // time and is never counted, so a field that is lost or repeated cannot swap the eyes.
    logic field_ended, was_field_2;
    always_ff @(posedge clk) begin
        field_ended <= 1'b0;
        if (dvi_fields.doubled) begin
            {field_ended, was_field_2} <= {dvi_fields.ended, dvi_fields.second};
        end else if (raster.h == LINE_START) begin
            field_ended <= raster.line == (raster.is_525 ? 1 : lines_pkg::last_row_line(0) + 1'b1);
            was_field_2 <= raster.field_2 ^ raster.is_525;  // line 1 is the next field's
        end else if (raster.h == HALF_LINE && !raster.progressive) begin
            field_ended <= raster.line == lines_pkg::half_line(raster.is_525);
            was_field_2 <= !raster.is_525;
        end
    end

    // Each eye has a timer of its own, so that a lag near one field is never cut short.
    logic [19:0] until_left, until_right;  // 0 when idle
    logic [17:0] until_open, until_flip;
    logic [3:0] fields;  // the drive's cycle, in doubled ones: two frames' time of each polarity
    logic running, drive;

    // A board's reset lasts a while with no clock.
    initial {stereo_sync, shutter_common, shutter_left, shutter_right} = '0;

    always_ff @(posedge clk) begin
        if (!working) begin
            {stereo_sync, shutter_common, shutter_left, shutter_right} <= '0;
            {until_left, until_right, fields, running, drive} <= '0;
        end else begin
            if (running) begin
                shutter_common <= drive;
                shutter_left <= drive ^ (!stereo_sync || until_open != 0);
                shutter_right <= drive ^ (stereo_sync || until_open != 0);
            end

            if (until_open != 0) until_open <= until_open - 1'b1;
            if (until_left != 0) until_left <= until_left - 1'b1;
            if (until_right != 0) until_right <= until_right - 1'b1;
            if (until_left == 1 || until_right == 1) begin
                running <= 1'b1;
                stereo_sync <= until_left == 1;
                until_open <= dead_time;
            end

            until_flip <= until_flip > 1 ? until_flip - 1'b1 : half_period;
            if (until_flip <= 1) drive <= !drive;

            if (field_ended) begin
                if (was_field_2 != control_swap) until_left <= lag | 20'd1;
                else until_right <= lag | 20'd1;
                fields <= (fields | 4'(!dvi_fields.doubled)) + 1'b1;
                if (fields[2:0] == 0) {drive, until_flip} <= {fields[3], half_period};
            end
        end
    end

`ifdef FORMAL
    `include "the_glasses_are_undriven_in_reset.svh"
`endif
endmodule
