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
endpackage
