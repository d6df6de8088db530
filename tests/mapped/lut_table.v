// For Yosys's `techmap`: a LUT4 as one look-up, which simulates faster than its tree of multiplexers.
(* techmap_celltype = "LUT4" *)
module lut_table #(parameter [15:0] INIT = 0) (input A, B, C, D, output Z);
    \$lut #(.WIDTH(4), .LUT(INIT)) _TECHMAP_REPLACE_ (.A({D, C, B, A}), .Y(Z));
endmodule
