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
    logic [7:0] target_even[2048], target_odd[2048];

    function automatic logic [31:0] even_bytes(input logic [63:0] word);
        for (int n = 0; n < 4; n++) even_bytes[8*n+:8] = word[16*n+:8];
    endfunction

    always_ff @(posedge clk) begin
        if (working) begin
            even <= source_even[{!bank, even_word}];
            odd <= source_odd[{!bank, odd_word}];
        end
        if (give) begin
            source_even[{bank, right, index}] <= even_bytes(given);
            source_odd[{bank, right, index}] <= even_bytes(given >> 8);
        end
    end

    always_ff @(posedge clk) begin
        if (take) begin : interleave
            logic [63:0] word;
            for (int n = 0; n < 4; n++)
                word[16*n+:16] = {target_odd[{bank, index, 2'(n)}],
                                  target_even[{bank, index, 2'(n)}]};
            taken <= word;
        end
        if (working) begin : put
            logic luma_is_odd;
            luma_is_odd = luma.valid && luma.address[0];
            if (luma.valid && !luma_is_odd) target_even[{!bank, luma.address[10:1]}] <= luma.value;
            if (luma_is_odd || chroma.valid)
                target_odd[{!bank, 10'((luma_is_odd ? luma.address : chroma.address) >> 1)}] <=
                    luma_is_odd ? luma.value : chroma.value;
        end
    end
endmodule
