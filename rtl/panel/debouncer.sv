// Each bit of `steady` takes its contact's level once four samples in a row have agreed on it.
`default_nettype none

module debouncer #(
    parameter int BITS = 1
) (
    input  wire             clk, reset,
    input  wire             sample,
    input  wire  [BITS-1:0] contacts,
    output logic [BITS-1:0] steady
);
    logic [BITS-1:0] past_1, past_2, past_3;

    always_ff @(posedge clk) begin
        if (reset) begin
            {past_1, past_2, past_3, steady} <= '0;
        end else if (sample) begin
            past_1 <= contacts;
            past_2 <= past_1;
            past_3 <= past_2;
            steady <= contacts & past_1 & past_2 & past_3 |
                      steady & (contacts | past_1 | past_2 | past_3);
        end
    end
endmodule
