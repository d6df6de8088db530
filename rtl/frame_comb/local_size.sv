// The sum of a signal's magnitudes over ten pixels of this line and of the one above.
// `size_7` is for the pair of pixels that began seven steps ago, and holds for two steps.
`default_nettype none

module local_size (
    input  wire               clk, step,
    input  wire               odd_0,  // the column is odd
    input  wire signed [14:0] value_0,
    output logic       [18:0] size_7
);
    logic [13:0] size_1;
    logic [14:0] last_pair;
    logic [15:0] last_two, older_two;  // pairs
    logic [16:0] last_four;
    logic [17:0] five, above;

    step_delay #(.BITS(18), .STEPS(decode_pkg::COLUMNS / 2)) line_delay (
        .clk, .step(step && !odd_0), .d(five), .q(above)
    );

    always_ff @(posedge clk)
        if (step) begin
            logic [13:0] size;
            logic [14:0] pair;
            logic [15:0] two;
            size = value_0[13:0] ^ {14{value_0[14]}};
            if (odd_0) begin
                pair = 15'(size_1) + 15'(size);
                two = 16'(last_pair) + 16'(pair);
                five <= 18'(last_four) + 18'(pair);
                last_four <= 17'(older_two) + 17'(two);
                older_two <= last_two;
                last_two <= two;
                last_pair <= pair;
            end else begin
                size_7 <= 19'(five) + 19'(above);
                size_1 <= size;
            end
        end
endmodule
