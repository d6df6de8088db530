// A client's port on the SDRAM, in words of 64 bits with the lowest byte first.
package sdram_pkg;
    // The request holds until `done`; in the clock after it, it is gone or is the next one.
    // A burst must not cross a multiple of 64 words.
    typedef struct packed {
        logic        valid;
        logic        write;
        logic [21:0] address;  // words
        logic [6:0]  words;    // 1 to 64
        logic [7:0]  bytes;    // those to write, in every word
    } request_t;

    typedef struct packed {
        logic take;  // the client puts its next word on its write data in the next clock
        logic give;  // the shared read data holds the client's next word in this clock
        logic done;  // with or after the last word
    } reply_t;

    localparam int REQUEST_BITS = 39, REPLY_BITS = 3;

    // What the chip is told, as {RAS#, CAS#, WE#}.
    localparam logic [2:0] LOAD_MODE = 3'b000, REFRESH = 3'b001, PRECHARGE = 3'b010;
    localparam logic [2:0] ACTIVE = 3'b011, WRITE = 3'b100, READ = 3'b101, NOP = 3'b111;

    // Clocks from a READ at the gearbox's input to the one that ends with its word at the output.
    localparam int READ_LATENCY = 3;
endpackage
