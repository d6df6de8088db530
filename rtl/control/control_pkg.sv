// The control page as a user's own block sees it. docs/registers.md gives each field's range.
package control_pkg;
    typedef struct packed {
        logic [11:0] width, height;       // of a capture; native while either is 0
        logic        colour;
        logic [15:0] line;
        logic [15:0] gain, luma, chroma;  // in 0.1 %
        logic [7:0]  mode;                // of the shutters
        logic        swap;
    } values_t;

    // A bit for each of those.
    typedef struct packed {
        logic width, height, colour, line, gain, luma, chroma, mode, swap;
    } fields_t;

    // Holds until a clock on which `page_t.ready` is high. With no field named, it is no write.
    typedef struct packed {
        fields_t fields;
        values_t values;
    } write_t;

    typedef struct packed {
        logic    ready;    // the firmware has answered every write: `values` are the settings
        logic    refused;  // the last write changed nothing
        logic    lock, colour;
        values_t values;
    } page_t;
endpackage
