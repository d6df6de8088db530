// The ECP5's block RAM, as far as Yosys uses it; Yosys has no model of its own. Each port is 1, 2,
// 4, 9 or 18 bits wide. At 36 bits A only writes and B only reads, each on the pins of both.
// What one port reads while the other writes the same place is undefined, and here random.
`default_nettype none

module DP16KD #(
    parameter int DATA_WIDTH_A = 18, DATA_WIDTH_B = 18,
    parameter logic [8*15-1:0] WRITEMODE_A = "NORMAL",
    parameter logic [8*15-1:0] WRITEMODE_B = "NORMAL",
    parameter logic [8*15-1:0] REGMODE_A = "NOREG",
    parameter logic [8*15-1:0] REGMODE_B = "NOREG",
    parameter logic [8*15-1:0] RESETMODE = "ASYNC",
    parameter logic [8*15-1:0] CLKAMUX = "CLKA",
    parameter logic [8*15-1:0] CLKBMUX = "CLKB",
    parameter logic [8*15-1:0] CSDECODE_A = "0b000",
    parameter logic [8*15-1:0] CSDECODE_B = "0b000",
    parameter logic [8*15-1:0] ASYNC_RESET_RELEASE = "ASYNC",
    parameter logic [8*15-1:0] GSR = "DISABLED",
    parameter logic [319:0]
        INITVAL_00 = 320'd0, INITVAL_01 = 320'd0, INITVAL_02 = 320'd0, INITVAL_03 = 320'd0,
        INITVAL_04 = 320'd0, INITVAL_05 = 320'd0, INITVAL_06 = 320'd0, INITVAL_07 = 320'd0,
        INITVAL_08 = 320'd0, INITVAL_09 = 320'd0, INITVAL_0A = 320'd0, INITVAL_0B = 320'd0,
        INITVAL_0C = 320'd0, INITVAL_0D = 320'd0, INITVAL_0E = 320'd0, INITVAL_0F = 320'd0,
        INITVAL_10 = 320'd0, INITVAL_11 = 320'd0, INITVAL_12 = 320'd0, INITVAL_13 = 320'd0,
        INITVAL_14 = 320'd0, INITVAL_15 = 320'd0, INITVAL_16 = 320'd0, INITVAL_17 = 320'd0,
        INITVAL_18 = 320'd0, INITVAL_19 = 320'd0, INITVAL_1A = 320'd0, INITVAL_1B = 320'd0,
        INITVAL_1C = 320'd0, INITVAL_1D = 320'd0, INITVAL_1E = 320'd0, INITVAL_1F = 320'd0,
        INITVAL_20 = 320'd0, INITVAL_21 = 320'd0, INITVAL_22 = 320'd0, INITVAL_23 = 320'd0,
        INITVAL_24 = 320'd0, INITVAL_25 = 320'd0, INITVAL_26 = 320'd0, INITVAL_27 = 320'd0,
        INITVAL_28 = 320'd0, INITVAL_29 = 320'd0, INITVAL_2A = 320'd0, INITVAL_2B = 320'd0,
        INITVAL_2C = 320'd0, INITVAL_2D = 320'd0, INITVAL_2E = 320'd0, INITVAL_2F = 320'd0,
        INITVAL_30 = 320'd0, INITVAL_31 = 320'd0, INITVAL_32 = 320'd0, INITVAL_33 = 320'd0,
        INITVAL_34 = 320'd0, INITVAL_35 = 320'd0, INITVAL_36 = 320'd0, INITVAL_37 = 320'd0,
        INITVAL_38 = 320'd0, INITVAL_39 = 320'd0, INITVAL_3A = 320'd0, INITVAL_3B = 320'd0,
        INITVAL_3C = 320'd0, INITVAL_3D = 320'd0, INITVAL_3E = 320'd0, INITVAL_3F = 320'd0
) (
    input  wire CLKA, CEA, OCEA, WEA, RSTA, CSA0, CSA1, CSA2,
    input  wire CLKB, CEB, OCEB, WEB, RSTB, CSB0, CSB1, CSB2,
    input  wire ADA0, ADA1, ADA2, ADA3, ADA4, ADA5, ADA6, ADA7, ADA8, ADA9, ADA10, ADA11, ADA12,
                ADA13,
    input  wire ADB0, ADB1, ADB2, ADB3, ADB4, ADB5, ADB6, ADB7, ADB8, ADB9, ADB10, ADB11, ADB12,
                ADB13,
    input  wire DIA0, DIA1, DIA2, DIA3, DIA4, DIA5, DIA6, DIA7, DIA8, DIA9, DIA10, DIA11, DIA12,
                DIA13, DIA14, DIA15, DIA16, DIA17,
    input  wire DIB0, DIB1, DIB2, DIB3, DIB4, DIB5, DIB6, DIB7, DIB8, DIB9, DIB10, DIB11, DIB12,
                DIB13, DIB14, DIB15, DIB16, DIB17,
    output wire DOA0, DOA1, DOA2, DOA3, DOA4, DOA5, DOA6, DOA7, DOA8, DOA9, DOA10, DOA11, DOA12,
                DOA13, DOA14, DOA15, DOA16, DOA17,
    output wire DOB0, DOB1, DOB2, DOB3, DOB4, DOB5, DOB6, DOB7, DOB8, DOB9, DOB10, DOB11, DOB12,
                DOB13, DOB14, DOB15, DOB16, DOB17
);
    // Sixteen words of 18 bits in each part, 20 bits apart.
    localparam logic [64*320-1:0] CONTENTS = {INITVAL_3F, INITVAL_3E, INITVAL_3D, INITVAL_3C,
        INITVAL_3B, INITVAL_3A, INITVAL_39, INITVAL_38, INITVAL_37, INITVAL_36, INITVAL_35,
        INITVAL_34, INITVAL_33, INITVAL_32, INITVAL_31, INITVAL_30, INITVAL_2F, INITVAL_2E,
        INITVAL_2D, INITVAL_2C, INITVAL_2B, INITVAL_2A, INITVAL_29, INITVAL_28, INITVAL_27,
        INITVAL_26, INITVAL_25, INITVAL_24, INITVAL_23, INITVAL_22, INITVAL_21, INITVAL_20,
        INITVAL_1F, INITVAL_1E, INITVAL_1D, INITVAL_1C, INITVAL_1B, INITVAL_1A, INITVAL_19,
        INITVAL_18, INITVAL_17, INITVAL_16, INITVAL_15, INITVAL_14, INITVAL_13, INITVAL_12,
        INITVAL_11, INITVAL_10, INITVAL_0F, INITVAL_0E, INITVAL_0D, INITVAL_0C, INITVAL_0B,
        INITVAL_0A, INITVAL_09, INITVAL_08, INITVAL_07, INITVAL_06, INITVAL_05, INITVAL_04,
        INITVAL_03, INITVAL_02, INITVAL_01, INITVAL_00};

    if (REGMODE_A != "NOREG" || REGMODE_B != "NOREG" || RESETMODE != "ASYNC" ||
        CLKAMUX != "CLKA" || CLKBMUX != "CLKB" || CSDECODE_A != "0b000" ||
        CSDECODE_B != "0b000" || ASYNC_RESET_RELEASE != "ASYNC" || GSR != "DISABLED") begin : unknown
        $error("this use of DP16KD is not modelled");
    end

    wire [13:0] address_a = {ADA13, ADA12, ADA11, ADA10, ADA9, ADA8, ADA7, ADA6, ADA5, ADA4, ADA3,
        ADA2, ADA1, ADA0};
    wire [13:0] address_b = {ADB13, ADB12, ADB11, ADB10, ADB9, ADB8, ADB7, ADB6, ADB5, ADB4, ADB3,
        ADB2, ADB1, ADB0};
    wire [35:0] given = {DIB17, DIB16, DIB15, DIB14, DIB13, DIB12, DIB11, DIB10, DIB9, DIB8, DIB7,
        DIB6, DIB5, DIB4, DIB3, DIB2, DIB1, DIB0, DIA17, DIA16, DIA15, DIA14, DIA13, DIA12, DIA11,
        DIA10, DIA9, DIA8, DIA7, DIA6, DIA5, DIA4, DIA3, DIA2, DIA1, DIA0};
    logic [35:0] read_a, read_b;
    assign {DOB17, DOB16, DOB15, DOB14, DOB13, DOB12, DOB11, DOB10, DOB9, DOB8, DOB7, DOB6, DOB5,
        DOB4, DOB3, DOB2, DOB1, DOB0, DOA17, DOA16, DOA15, DOA14, DOA13, DOA12, DOA11, DOA10, DOA9,
        DOA8, DOA7, DOA6, DOA5, DOA4, DOA3, DOA2, DOA1, DOA0}
        = DATA_WIDTH_A == 36 || DATA_WIDTH_B == 36
        ? (DATA_WIDTH_B == 36 ? read_b : {read_b[17:0], 18'd0}) : {read_b[17:0], read_a[17:0]};

    wire on_a = CEA && {CSA2, CSA1, CSA0} == 0, on_b = CEB && {CSB2, CSB1, CSB0} == 0;
    wire unused = ^{OCEA, OCEB, CLKB, read_a[35:18]};

    logic [35:0] rows[512];
    initial
        for (int i = 0; i < 512; i++) rows[i] = {CONTENTS[40*i+20+:18], CONTENTS[40*i+:18]};

    // Where a word begins in its row. Below nine bits, the ninth bit of each byte is left out.
    function automatic int place(input int width, input logic [4:0] address);
        int lowest;
        lowest = int'(address) & -(width < 9 ? width : width / 9 * 8);
        place = lowest + lowest / 8;
    endfunction

    function automatic logic [35:0] word_bits(input int width, input logic [4:0] address);
        word_bits = 36'((64'd1 << width) - 1 << place(width, address));
    endfunction

    // From 18 bits on, the lowest address pins enable the bytes.
    function automatic logic [35:0] written_bits(input int width, input logic [4:0] address);
        logic [35:0] bytes;
        bytes = {{9{address[3]}}, {9{address[2]}}, {9{address[1]}}, {9{address[0]}}};
        written_bits = word_bits(width, address)
                     & (width < 18 ? '1 : bytes << place(width, address));
    endfunction

    // The design clocks both ports from 27 MHz.
    always_ff @(posedge CLKA) begin
        logic [35:0] mask_a, mask_b, old_a, old_b, new_a, new_b, clash;
        logic same_row;
        same_row = address_a[13:5] == address_b[13:5];
        mask_a = on_a && WEA ? written_bits(DATA_WIDTH_A, address_a[4:0]) : 0;
        mask_b = on_b && WEB ? written_bits(DATA_WIDTH_B, address_b[4:0]) : 0;
        old_a = rows[address_a[13:5]];
        old_b = rows[address_b[13:5]];
        new_a = old_a & ~mask_a | given << place(DATA_WIDTH_A, address_a[4:0]) & mask_a;
        new_b = (same_row ? new_a : old_b) & ~mask_b
              | given >> 18 << place(DATA_WIDTH_B, address_b[4:0]) & mask_b;
        clash = 0;
        if (same_row && (mask_a | mask_b) != 0) clash = 36'({$urandom, $urandom});

        if (mask_a != 0) rows[address_a[13:5]] <= new_a;
        if (mask_b != 0) rows[address_b[13:5]] <= new_b;
        if (on_a && !(WEA && WRITEMODE_A == "NORMAL"))
            read_a <= ((WRITEMODE_A == "WRITETHROUGH" ? new_a : old_a) ^ clash & mask_b)
                      >> place(DATA_WIDTH_A, address_a[4:0]);
        if (on_b && !(WEB && WRITEMODE_B == "NORMAL"))
            read_b <= ((WRITEMODE_B == "WRITETHROUGH" ? new_b : old_b) ^ clash & mask_a)
                      >> place(DATA_WIDTH_B, address_b[4:0]);
        if (RSTA || RSTB) $fatal(1, "the reset of a DP16KD is not modelled");
    end

    initial {read_a, read_b} = 0;
endmodule
