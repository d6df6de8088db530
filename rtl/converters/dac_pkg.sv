// The output's scale and delay, which are the same for any converter.
package dac_pkg;
    localparam int LATENCY = 5;     // clocks from `dac_port`'s input to the connector
    localparam int BLANKING = 330;  // the 10-bit code of 0 V; 512 codes are 700 mV
endpackage
