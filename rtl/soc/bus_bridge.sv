// Takes each access of the CPU to its own memory, which answers with no wait, to the registers,
// which take whole words only, or to the SDRAM. The register map has their addresses.
//
// Any other address, a register that does not exist, and a write below `code_end` are faults: each
// reads as 0, writes nothing, and ends at once.
`default_nettype none

module bus_bridge #(
    parameter int RAM_BYTES = registers_pkg::RAM_BYTES
) (
    input  wire                 clk, reset,
    input  wire  [31:0]         code_end,
    input  wire                 read, write,  // for one clock, with the next three
    input  wire  [31:0]         address,
    input  wire  [3:0]          bytes,
    input  wire  [31:0]         write_data,
    output logic                ready,        // for one clock, with the next two
    output wire  [31:0]         read_data,
    output logic                fault,

    output wire                 memory_write,
    input  wire  [31:0]         memory_data,
    output bus_pkg::request_t   bus,
    input  bus_pkg::reply_t     reply,
    output sdram_pkg::request_t sdram_request,
    input  sdram_pkg::reply_t   sdram_reply,
    output wire  [63:0]         sdram_write_data,
    input  wire  [63:0]         sdram_read_data
);
    localparam int REGISTERS_BYTES = 4 << 16;  // all that `bus.page` and `bus.word` reach

    // `size` is a power of two.
    function automatic logic lies_in(input logic [31:0] at, base, size);
        lies_in = (at & ~(size - 1)) == base;
    endfunction

    wire in_memory = address < RAM_BYTES;
    assign memory_write = write && in_memory && address >= code_end;

    logic from_memory, upper_half;
    logic asked_1, asked_2;  // the register bus, if anything, answers in the second clock
    logic [31:0] answer;

    assign read_data = from_memory ? memory_data : answer;
    assign sdram_write_data = {2{bus.data}};

    always_ff @(posedge clk) begin
        bus.valid <= 1'b0;
        asked_2 <= asked_1;
        {asked_1, ready, fault, from_memory} <= '0;

        if (reset) begin
            {sdram_request.valid, asked_2} <= '0;
        end else if (read && in_memory || memory_write) begin
            {ready, from_memory} <= '1;
        end else if (read || write) begin
            bus.data <= write_data;
            if (lies_in(address, registers_pkg::SDRAM_BASE, registers_pkg::SDRAM_BYTES)) begin
                sdram_request.valid <= 1'b1;
                sdram_request.write <= write;
                sdram_request.address <= address[24:3];
                sdram_request.words <= 7'd1;
                sdram_request.bytes <= address[2] ? {bytes, 4'd0} : {4'd0, bytes};
                upper_half <= address[2];
            end else begin
                bus.valid <= lies_in(address, registers_pkg::REGISTERS_BASE, REGISTERS_BYTES) &&
                             (!write || &bytes);
                bus.write <= write;
                {bus.page, bus.word} <= address[17:2];
                asked_1 <= 1'b1;
            end
        end else if (asked_2) begin
            ready <= 1'b1;
            fault <= !reply.hit;
            answer <= reply.data;
        end else if (sdram_request.valid && sdram_reply.done) begin
            sdram_request.valid <= 1'b0;
            ready <= 1'b1;
            answer <= upper_half ? sdram_read_data[63:32] : sdram_read_data[31:0];
        end
    end

    wire unused = sdram_reply.take || sdram_reply.give;

`ifdef FORMAL
    `include "every_bus_access_ends.svh"
`endif
endmodule
