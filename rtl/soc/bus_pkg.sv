// The register bus. Every block sees every request, and the block that owns the page answers
// one clock later. The others hold their replies at zero, so replies are joined with OR.
package bus_pkg;
    typedef struct packed {
        logic        valid;  // for one clock
        logic        write;
        logic [5:0]  page;   // of 4 kB
        logic [9:0]  word;   // within the page
        logic [31:0] data;
    } request_t;

    typedef struct packed {
        logic        hit;    // the address names a register
        logic [31:0] data;
    } reply_t;
endpackage
