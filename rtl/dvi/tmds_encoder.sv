// One lane of DVI: a byte becomes a ten-bit symbol with few transitions, inverted or not so as to
// keep the lane's ones and zeros in balance. No reset: any blanking clears the balance.
`default_nettype none

module tmds_encoder (
    input  wire        clk,
    input  wire        active_0,
    input  wire  [7:0] value_0,
    input  wire  [9:0] blank_1,    // the symbol to send in blanking; note its stage
    output logic [9:0] symbol_2    // bit 0 leaves first
);
    // {half of the low byte's ones less its zeros, s4; chained by XOR and not XNOR; the low byte}
    function automatic logic [12:0] chain(input logic [7:0] value);
        logic [7:0] bits;
        logic by_xor;
        by_xor = $countones(value) + 32'(!value[0]) <= 4;
        bits[0] = value[0];
        for (int i = 1; i < 8; i++) bits[i] = bits[i-1] ^ value[i] ^ !by_xor;
        chain = {4'($countones(bits) - 4), by_xor, bits};
    endfunction

    (* rom_style = "logic" *) logic [12:0] chains[256];
    initial for (int value = 0; value < 256; value++) chains[value] = chain(8'(value));

    logic active_1;
    logic [12:0] chain_1;
    logic [3:0] excess;  // s4: half of the ones less the zeros sent on this line

    always_ff @(posedge clk) begin
        if (active_1) begin : balance
            logic [3:0] own;
            logic by_xor, invert;
            {own, by_xor} = chain_1[12:8];
            invert = excess == 0 || own == 0 ? !by_xor : excess[3] == own[3];
            symbol_2 <= {invert, by_xor, invert ? ~chain_1[7:0] : chain_1[7:0]};
            excess <= excess + (invert ? -own : own - 1'b1) + 4'(by_xor);
        end else begin
            symbol_2 <= blank_1;
            excess <= '0;
        end
        if (active_0) chain_1 <= chains[value_0];
        active_1 <= active_0;
    end
endmodule
