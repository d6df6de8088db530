// DVI timing, RGB and TMDS: 720x576p50 or 720x480p59.94, a pixel a clock.
//
// It runs free on the crystal and waits for nothing, so no input can disturb the monitor. A new
// mode begins with a vertical sync, so that every frame is a whole one of its mode.
`default_nettype none

module dvi_output (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    output store_pkg::fetch_t   fetch,
    output logic [9:0]          x,
    input  store_pkg::shown_t   shown,
    output wire  [9:0]          tmds_red, tmds_green, tmds_blue
);
    localparam int WIDTH = 720;

    // Clocks from `x` to the store's pixel, to its RGB, and to the encoders' control input.
    localparam int STORE = 2, RGB = STORE + 6, CONTROL = RGB + 1;

    wire mode_is_525;
    dvi_registers #(.PAGE(registers_pkg::PAGE_DVI)) registers (.*);

    logic is_525;
    logic [9:0] h;     // from the start of the horizontal sync
    logic [9:0] line;  // from the top row
    logic hsync_n, vsync_n;
    logic [CONTROL-1:0] active;  // bit n: the `x` of n clocks ago was in the picture

    // A time in CEA-861's mode 17 or its mode 2.
    function automatic logic [9:0] either(input logic short, input logic [9:0] of_625, of_525);
        either = short ? of_525 : of_625;
    endfunction

    function automatic logic [9:0] line_after(input logic [9:0] n);
        line_after = n == either(is_525, 625, 525) - 1'b1 ? '0 : n + 1'b1;
    endfunction

    always_ff @(posedge clk) begin : scan
        logic reading;
        reading = active[0];
        fetch.valid <= 1'b0;
        h <= h + 1'b1;

        // After the last pair of pixels, `x` repeats it for the chroma's interpolation.
        if (x == 10'(WIDTH - 1)) begin
            reading = 1'b0;
            x <= 10'(WIDTH - 2);
        end else x <= x + 1'b1;

        if (h == 0) begin
            hsync_n <= 1'b0;
            if (line == either(is_525, 581, 489)) vsync_n <= 1'b0;
            if (line == either(is_525, 586, 495)) vsync_n <= 1'b1;
            fetch <= {1'b1, is_525, line_after(line)};
        end else if (h == either(is_525, 64, 62)) begin
            hsync_n <= 1'b1;
        end else if (h == either(is_525, 132, 122) - 10'(CONTROL)) begin
            reading = line < lines_pkg::rows(is_525);
            x <= '0;
        end else if (h == either(is_525, 864, 858) - 1'b1) begin
            h <= '0;
            line <= line_after(line);
            if (line == either(is_525, 580, 488)) begin
                is_525 <= mode_is_525;
                line <= either(mode_is_525, 581, 489);
            end
        end
        active <= {active[CONTROL-2:0], reading};

        // The scan begins in the last line before a vertical sync.
        if (reset) begin
            {is_525, h, line, x, active} <= {1'b0, 10'd1, 10'd580, 10'd0, CONTROL'(0)};
            {hsync_n, vsync_n} <= 2'b11;
            fetch.valid <= 1'b0;
        end
    end

    wire [7:0] red, green, blue;
    dvi_colour colour (
        .clk, .enable(active != 0), .pixel_0(shown.pixel), .odd_0(x[0]),  // STORE is even
        .red_6(red), .green_6(green), .blue_6(blue)
    );
    wire unused = shown.raw;

    tmds_encoder red_lane (
        .clk, .active_0(active[RGB]), .value_0(red), .control_1(2'b00), .symbol_2(tmds_red)
    );
    tmds_encoder green_lane (
        .clk, .active_0(active[RGB]), .value_0(green), .control_1(2'b00), .symbol_2(tmds_green)
    );
    tmds_encoder blue_lane (
        .clk, .active_0(active[RGB]), .value_0(blue), .control_1({vsync_n, hsync_n}),
        .symbol_2(tmds_blue)
    );
endmodule
