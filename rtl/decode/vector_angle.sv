// The angle of a vector whose x and y come in turn, one a step. It takes no multiplier: the
// tangent is a difference of logarithms, and one block RAM holds those and the arctangents.
// Parts saturate at 1023. From a length of 200 on, the angle is within 0.5 degrees.
`default_nettype none

module vector_angle (
    input  wire               clk, step,
    input  wire               is_x,    // `part_0` is an x, and its y comes next
    input  wire signed [12:0] part_0,  // taken as half a unit more, as if it had been truncated
    output logic        [9:0] angle_9  // u0.10 turns, 9 steps after the x; holds for two
);
    // Entry i: log2(i + 1/2) + 1 as u4.7, above atan(2^(-i / 128)) as u0.7 eighths of a turn.
    logic [17:0] tables[1024];
    initial
        for (int i = 0; i < 1024; i++)
            tables[i] = {11'($rtoi(184.665 * $ln(2.0 * i + 1.0) + 0.5)),
                         7'($rtoi(162.974 * $atan($pow(2.0, -i / 128.0))))};

    logic [9:0] size_1, ratio_5;
    logic [17:0] entry_2, entry_7;
    logic [10:0] log_3;
    logic [3:1] negative;
    logic [2:0] octant_5, octant_7;  // y is negative, x is, and y is the larger

    always_ff @(posedge clk)
        if (step) begin
            logic [11:0] size;

            if (!is_x) begin
                logic signed [11:0] ratio;
                logic [10:0] distance;

                // Each reflection is a complement, since the arctangent was rounded down.
                angle_9 <= {octant_7[2], ^octant_7[2:1], ^octant_7, entry_7[6:0] ^ {7{^octant_7}}};
                entry_7 <= tables[ratio_5];
                octant_7 <= octant_5;

                ratio = 12'(log_3) - 12'(entry_2[17:7]);
                distance = 11'(ratio < 0 ? -ratio : ratio);
                ratio_5 <= distance[10] ? '1 : distance[9:0];
                octant_5 <= {negative[2], negative[3], ratio < 0};
            end

            size = part_0[11:0] ^ {12{part_0[12]}};
            log_3 <= entry_2[17:7];
            entry_2 <= tables[size_1];
            size_1 <= size[11:10] != 0 ? '1 : size[9:0];
            negative <= {negative[2:1], part_0[12]};
        end

    wire unused = ^{entry_2[6:0], entry_7[17:7]};
endmodule
