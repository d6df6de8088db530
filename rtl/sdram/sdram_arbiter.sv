// Says whose turn it is at the SDRAM, for any number of clients.
//
// Client 0 is the CPU, which asks for one word. It goes first, unless it had the last turn: so it
// waits for one burst at most, and takes at most one word between two bursts. The others go by
// number, the most urgent first. But every eighth of their turns is offered to each of them in
// rotation, so that none starves however much the urgent ones ask for.
`default_nettype none

module sdram_arbiter #(
    parameter int CLIENTS = 3
) (
    input  wire                        clk, reset,
    input  wire  [CLIENTS-1:0]         asking,
    input  wire                        choosing,  // a turn begins; some client is asking
    output logic [$clog2(CLIENTS)-1:0] client     // whose, in the same clock
);
    localparam int BITS = $clog2(CLIENTS);

    if (CLIENTS < 2) begin : alone
        $error("sdram_arbiter needs the CPU and another client");
    end

    logic cpu_was_last;
    logic [2:0] until_offer;  // turns of the others
    logic [BITS-1:0] favoured;

    always_comb begin
        client = '0;
        if (choosing && (cpu_was_last || !asking[0])) begin
            for (int i = CLIENTS - 1; i > 0; i--) if (asking[i]) client = BITS'(i);
            if (until_offer == 0 && asking[favoured]) client = favoured;
        end
    end

    always_ff @(posedge clk) begin
        if (choosing) begin
            if (client != 0) begin
                if (until_offer == 0)
                    favoured <= favoured == BITS'(CLIENTS - 1) ? BITS'(1) : favoured + 1'b1;
                until_offer <= until_offer - 1'b1;
            end
            cpu_was_last <= client == 0;
        end
        if (reset) {cpu_was_last, until_offer, favoured} <= {4'd0, BITS'(1)};
    end

`ifdef FORMAL
    `include "every_client_gets_a_turn.svh"
`endif
endmodule
