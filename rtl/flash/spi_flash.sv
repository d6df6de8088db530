// SPI master for the flash.
`default_nettype none

module spi_flash (
    input  wire                 clk, reset,
    input  bus_pkg::request_t   bus,
    output bus_pkg::reply_t     reply,
    output wire                 flash_cs_n, flash_clk, flash_mosi,
    input  wire                 flash_miso
);
    assign {reply, flash_cs_n, flash_clk, flash_mosi} = '0;
endmodule
