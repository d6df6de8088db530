// The processing amplifier's place in time.
package levels_pkg;
    localparam int LATENCY = 16;  // clocks, at every setting
endpackage
