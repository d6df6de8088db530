// The rows that the engine has in hand: two banks, each of a left source, a right source and a
// target of up to 2048 bytes. SDRAM has one bank while the arithmetic has the other.
//
// Even and odd bytes are in separate memories. In a colour row they are luma and chroma, so the two
// can be read and written at once, each at its own place. Reads take one clock.
`default_nettype none

module row_buffers (
    input  wire              clk,
    input  wire              bank,  // SDRAM's

    input  wire              give, take,
    input  wire              right,
    input  wire  [7:0]       index,
    input  wire  [63:0]      given,
    output logic [63:0]      taken,

    input  wire              working,
    input  wire  [8:0]       even_word, odd_word,  // {right, word}
    output logic [31:0]      even, odd,
    input  engine_pkg::put_t luma, chroma  // luma at an odd address shuts chroma out
);
    logic [31:0] source_even[1024], source_odd[1024];
    logic [31:0] target_even[512], target_odd[512];

    always_ff @(posedge clk) begin
        if (working) begin
            even <= source_even[{!bank, even_word}];
            odd <= source_odd[{!bank, odd_word}];
        end
        if (give) begin
            source_even[{bank, right, index}] <= {given[55:48], given[39:32], given[23:16], given[7:0]};
            source_odd[{bank, right, index}] <= {given[63:56], given[47:40], given[31:24], given[15:8]};
        end
    end

    always_ff @(posedge clk) begin
        if (take) begin : interleave
            logic [31:0] e, o;
            e = target_even[{bank, index}];
            o = target_odd[{bank, index}];
            taken <= {o[31:24], e[31:24], o[23:16], e[23:16], o[15:8], e[15:8], o[7:0], e[7:0]};
        end
        if (working) begin : put
            logic luma_is_odd;
            logic [9:0] place;
            logic [7:0] value;
            luma_is_odd = luma.valid && luma.address[0];
            place = 10'((luma_is_odd ? luma.address : chroma.address) >> 1);
            value = luma_is_odd ? luma.value : chroma.value;
            // Yosys finds a block RAM's byte enables only if each byte has a condition of its own.
            for (int n = 0; n < 4; n++) begin
                if (luma.valid && luma.address[2:0] == 3'(2 * n))
                    target_even[{!bank, luma.address[10:3]}][8*n+:8] <= luma.value;
                if ((luma_is_odd || chroma.valid) && place[1:0] == 2'(n))
                    target_odd[{!bank, place[9:2]}][8*n+:8] <= value;
            end
        end
    end
endmodule
