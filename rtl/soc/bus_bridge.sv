// Takes each access of the CPU outside its own memory to the registers or the SDRAM:
//
//   0x10000000  64 pages of registers, which take whole words only
//   0x40000000  32 MiB of SDRAM
//
// Any other address, and a register that does not exist, is a fault: it reads as 0, writes
// nothing, and ends at once.
`default_nettype none

module bus_bridge (
    input  wire                      clk, reset,
    input  wire                      start,       // for one clock, with the next four
    input  wire                      write,
    input  wire  [29:0]              word,
    input  wire  [3:0]               bytes,
    input  wire  [31:0]              write_data,
    output logic                     ready,       // for one clock, with the next two
    output logic [31:0]              read_data,
    output logic                     fault,

    output bus_pkg::request_t        bus,
    input  bus_pkg::reply_t          reply,
    output bus_pkg::window_request_t window_request,
    input  bus_pkg::window_reply_t   window_reply
);
    localparam logic [31:0] REGISTERS = 32'h1000_0000, SDRAM = 32'h4000_0000;

    logic asked_1, asked_2;  // the register bus, if anything, answers in the second clock

    always_ff @(posedge clk) begin
        bus.valid <= 1'b0;
        asked_1 <= 1'b0;
        asked_2 <= asked_1;
        ready <= 1'b0;
        fault <= 1'b0;

        if (reset) begin
            window_request.valid <= 1'b0;
        end else if (start) begin
            if (word[29:23] == SDRAM[31:25]) begin
                window_request <= {1'b1, write ? bytes : 4'd0, word[22:0], write_data};
            end else begin
                bus <= {word[29:16] == REGISTERS[31:18] && (!write || &bytes), write, word[15:0],
                        write_data};
                asked_1 <= 1'b1;
            end
        end else if (asked_2) begin
            ready <= 1'b1;
            fault <= !reply.hit;
            read_data <= reply.data;
        end else if (window_request.valid && window_reply.ready) begin
            window_request.valid <= 1'b0;
            ready <= 1'b1;
            read_data <= window_reply.data;
        end
    end
endmodule
