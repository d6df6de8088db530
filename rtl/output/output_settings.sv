// The output's registers, and the copy of them that is in force. The copy is taken when a field
// ends, unless the firmware is holding it back, so that no field is made from a mixture. The first
// field after reset is cut short by a new count of lines, so that a recorder never hears of the old.
`default_nettype none

module output_settings #(
    parameter int DIRECT_DELAY = 59
) (
    input  wire                   clk, reset,
    input  bus_pkg::request_t     bus,
    output bus_pkg::reply_t       reply,
    input  wire                   line_ends, field_ends,
    input  wire [1:0]             status_locked_to,
    input  wire [9:0]             status_line,
    output output_pkg::settings_t now
);
    wire hold, control_direct, control_field_1_b, control_field_2_b, control_is_525;
    wire control_progressive, control_pal, control_colour, control_tied, control_porch;
    wire [1:0] control_timing, control_vbi;
    wire [9:0] control_last_line;
    wire [31:0] step;
    wire [11:0] amplitude_sync, amplitude_burst, dark_black, dark_floor;
    wire [7:0] place_burst_start, place_burst_end;
    wire [8:0] place_first_pixel;
    wire [15:0] phase_burst, luma_gain, chroma_gain_u, chroma_gain_v;
    wire signed [15:0] phase_h;
    wire [7:0] direct_delay = 8'(DIRECT_DELAY);

    generator_registers #(.PAGE(registers_pkg::PAGE_OUTPUT)) registers (.*);

    logic first_field;
    wire turn = field_ends || line_ends && first_field && control_is_525 != now.is_525;

    always_ff @(posedge clk)
        if (reset || turn && !hold) begin
            first_field <= reset;
            now.timing <= control_timing;
            now.vbi <= control_vbi;
            now.direct <= control_direct;
            now.field_1_b <= control_field_1_b;
            now.field_2_b <= control_field_2_b;
            now.is_525 <= control_is_525;
            now.progressive <= control_progressive;
            now.pal <= control_pal;
            now.colour <= control_colour;
            now.tied <= control_tied;
            now.porch <= control_porch;
            now.last_line <= control_last_line;
            now.step <= step;
            now.sync <= amplitude_sync;
            now.burst <= amplitude_burst;
            now.burst_start <= place_burst_start;
            now.burst_end <= place_burst_end;
            now.first_pixel <= place_first_pixel;
            now.burst_phase <= phase_burst;
            now.h_phase <= phase_h;
            now.black <= dark_black;
            now.floor <= dark_floor;
            now.luma_gain <= luma_gain;
            now.u_gain <= chroma_gain_u;
            now.v_gain <= chroma_gain_v;
        end
endmodule
