// One ECP5 PLL. The first output is the feedback, so it has the input's frequency, and the VCO
// runs at DIVIDE_0 times that. The rising edges of all outputs coincide as often as they can.
`default_nettype none

module ulx3s_pll #(
    parameter int INPUT_MHZ = 25,
    parameter int DIVIDE_0  = 27,
    parameter int DIVIDE_1  = 25,
    parameter int DIVIDE_2  = 25
) (
    input  wire clk_in, reset,
    output wire clk_0, clk_1, clk_2,
    output wire locked  // asynchronous
);
    localparam int VCO_MHZ = INPUT_MHZ * DIVIDE_0;
    if (INPUT_MHZ < 10 || VCO_MHZ < 400 || VCO_MHZ > 800) begin : impossible
        $error("the phase detector needs 10 MHz or more, and the VCO runs from 400 to 800 MHz");
    end

    /* verilator lint_off PINMISSING */  // the fourth output, and ports for testing the chip
    (* ICP_CURRENT = "12", LPF_RESISTOR = "8", MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)
    EHXPLLL #(
        .CLKI_DIV(1), .CLKFB_DIV(1), .FEEDBK_PATH("CLKOP"), .PLLRST_ENA("ENABLED"),
        .CLKOP_ENABLE("ENABLED"),  .CLKOP_DIV(DIVIDE_0),  .CLKOP_CPHASE(DIVIDE_0 - 1),
        .CLKOS_ENABLE("ENABLED"),  .CLKOS_DIV(DIVIDE_1),  .CLKOS_CPHASE(DIVIDE_1 - 1),
        .CLKOS2_ENABLE("ENABLED"), .CLKOS2_DIV(DIVIDE_2), .CLKOS2_CPHASE(DIVIDE_2 - 1)
    ) pll (
        .CLKI(clk_in), .RST(reset), .CLKFB(clk_0), .LOCK(locked),
        .CLKOP(clk_0), .CLKOS(clk_1), .CLKOS2(clk_2),
        .STDBY(1'b0), .PLLWAKESYNC(1'b0), .ENCLKOP(1'b0), .PHASESEL0(1'b0), .PHASESEL1(1'b0),
        .PHASEDIR(1'b1), .PHASESTEP(1'b1), .PHASELOADREG(1'b1)
    );
    /* verilator lint_on PINMISSING */
endmodule
