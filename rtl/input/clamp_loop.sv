// Follows blanking level and sync height, from each pulse that comes where it was expected.
//
// Blanking has a second-order loop, which takes half of the error at once and learns its slope,
// so that hum and the sag behind a coupling capacitor leave almost nothing. It runs through the
// field sync as well. A back porch that does not fit its sync, as in a dropout, is ignored, and
// no single line can pull by more than an eighth of the sync height. While the flywheel is not
// tracking, each line sync simply sets both levels.
//
// With `white_porch` the loop follows white, and black is taken to lie 30 % of the way up to it.
`default_nettype none

module clamp_loop (
    input  wire                clk, reset,
    input  wire                tracking,
    input  wire                white_porch,
    input  input_pkg::pulse_t  pulse,
    output input_pkg::level_t  blanking,      // the porch's level, in the middle of this line
    output logic signed [15:0] offset,        // black in s12.4 codes, five clocks after `pulse`
    output input_pkg::level_t  height,        // of sync, smoothed over 16 lines; at least 24 mV
    output logic signed [16:0] middle,        // of the next pulse, as the separator's `box`
    output logic               measured,      // one clock for each sound line sync
    output input_pkg::level_t  own_height,    // of that sync
    output input_pkg::level_t  excess         // of that over `height`
);
    localparam input_pkg::level_t LEAST_HEIGHT = 49 * 240, USUAL_HEIGHT = 614 * 240;

    input_pkg::level_t next, slope, error;  // `next` is blanking at the next back porch
    logic [3:0] stage;
    logic signed [24:0] times_17;

    function automatic input_pkg::level_t limited(input input_pkg::level_t x, bound);
        limited = x > bound ? bound : x < -bound ? -bound : x;
    endfunction

    wire unused = ^pulse.age;

    always_ff @(posedge clk) begin
        if (pulse.valid || stage != 0) begin
            // black / 15 = black * 17 * 257 / 65536
            if (stage[3]) offset <= 16'((times_17 + (times_17 >>> 8)) >>> 8);

            if (stage[2]) begin : derive
                input_pkg::level_t drop, black;  // 45/64 of the height stands for 70 %
                drop = height - (height >>> 2) - (height >>> 5) - (height >>> 6);
                black = white_porch ? blanking - drop : blanking;
                middle <= 17'((next - (white_porch ? drop + (height >>> 3) : height >>> 1)) >>> 3);
                times_17 <= (25'(black) <<< 4) + 25'(black) + 25'sd128;
            end

            if (stage[1] && tracking) begin
                blanking <= next + (error >>> 1) + (slope >>> 1);
                next <= next + (error >>> 1) + slope;
                slope <= slope + (error >>> 4);
                if (pulse.normal && (height > LEAST_HEIGHT || excess > 0))
                    height <= height + (excess >>> 4);
            end else if (stage[1] && own_height > LEAST_HEIGHT) begin
                blanking <= pulse.porch;
                next <= pulse.porch;
                slope <= '0;
                height <= own_height;
            end

            measured <= stage[0] && pulse.normal && limited(excess, height >>> 2) == excess;
            if (stage[0]) begin
                error <= pulse.normal && limited(excess, height >>> 2) != excess
                       ? 20'sd0 : limited(error, height >>> 2);
                excess <= limited(excess, height >>> 2);
            end

            if (pulse.valid) begin
                own_height <= pulse.porch - pulse.tip;
                excess <= pulse.porch - pulse.tip - height;
                error <= (pulse.broad ? pulse.tip + height : pulse.porch) - next;
            end
            stage <= {stage[2:0], pulse.valid && (tracking ? pulse.expected : pulse.normal)};
        end

        if (reset) begin
            {stage, measured, next, slope, blanking, offset, middle} <= '0;
            height <= USUAL_HEIGHT;
        end
    end
endmodule
