// The processing amplifier's place in time.
package levels_pkg;
    localparam int LATENCY = 32;  // clocks, at every setting
endpackage
