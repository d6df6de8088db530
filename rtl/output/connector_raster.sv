// The output's scan and mixed sync as they are at the connector, for the blocks and pins that
// watch it. The generator itself runs a little ahead of that.
`default_nettype none

module connector_raster (
    input  wire                clk, reset,
    input  output_pkg::scan_t  scan,
    input  wire                is_525, progressive,
    input  wire                sync_1,  // from `line_gates`
    output video_pkg::raster_t raster,
    output wire                csync_n
);
    localparam int ZERO_H = output_pkg::ORIGIN + dac_pkg::LATENCY;

    always_ff @(posedge clk) begin
        raster.h <= raster.h + 1'b1;
        raster.line_start <= 0;
        if (scan.h == 11'(ZERO_H - 1) || reset) begin
            raster.locked <= 1;
            raster.is_525 <= is_525;
            raster.progressive <= progressive;
            raster.field_2 <= scan.second &&
                              (progressive || scan.line != lines_pkg::field_offset(is_525));
            raster.line <= scan.line;
            raster.line_start <= !reset;
            raster.h <= 0;
            raster.fraction <= scan.fraction;
            raster.period <= scan.length;
        end else if (raster.h == {1'b0, raster.period[18:9]} - 1'b1) begin
            if (!raster.progressive && raster.line == lines_pkg::field_offset(raster.is_525))
                raster.field_2 <= 1;
        end
    end

    delay #(.BITS(1), .CLOCKS(2 + dac_pkg::LATENCY)) to_connector (.clk, .d(!sync_1), .q(csync_n));

    wire unused = scan.last;
endmodule
