"""Writes a module for each block of registers.

A module decodes only during an access, and all inside clocked blocks. Verilator then skips it on
every other clock, which it cannot do for the always_comb logic of a general exporter.
"""

from collections.abc import Iterator

from model import Block, Field, Register


def _port(field: Field) -> str:
    direction = "output logic" if field.stored else "input  wire "
    sign = " signed" if field.signed else ""
    width = f" [{field.width - 1}:0]" if field.width > 1 else ""
    return f"{direction}{sign}{width} {field.port}"


def _strobes(register: Register) -> list[str]:
    wanted = {"written": register.tells_writes, "read": register.tells_reads}
    return [f"{register.name}_{name}" for name, present in wanted.items() if present]


def _read_word(register: Register) -> str:
    parts = [
        f"32'($unsigned({field.port})) << {field.low}"
        for field in register.fields
        if field.readable and not field.pulse
    ]
    return " | ".join(parts) or "32'd0"


def _writes(register: Register) -> Iterator[str]:
    for field in register.fields:
        if field.stored:
            yield f"{field.port} <= bus.data[{field.bits}];"
    if register.tells_writes:
        yield f"{register.name}_written <= 1'b1;"


def _module(block: Block) -> Iterator[str]:
    fields = [field for register in block.registers for field in register.fields]
    strobes = [strobe for register in block.registers for strobe in _strobes(register)]
    ports = [
        "input  wire  clk",
        "input  wire  reset",
        "input  bus_pkg::request_t bus",
        "output bus_pkg::reply_t reply",
        *map(_port, fields),
        *(f"output logic {strobe}" for strobe in strobes),
    ]
    yield f"module {block.name}_registers #("
    yield f"    parameter int PAGE = {min(block.pages.values())}"
    yield ") ("
    yield ",\n".join(f"    {port}" for port in ports)
    yield ");"

    yield "    always_ff @(posedge clk) begin"
    yield "        reply <= '0;"
    yield "        if (bus.valid && bus.page == 6'(PAGE)) case (bus.word)"
    for register in block.registers:
        yield f"            10'd{register.offset // 4}: reply <= {{1'b1, {_read_word(register)}}};"
    yield "            default: ;"
    yield "        endcase"
    yield "    end\n"

    yield "    always_ff @(posedge clk) begin"
    for pulse in strobes + [field.port for field in fields if field.pulse]:
        yield f"        {pulse} <= 1'b0;"
    yield "        if (reset) begin"
    for field in fields:
        if field.stored:
            yield f"            {field.port} <= {field.width}'d{field.reset};"
    yield "        end else if (bus.valid && bus.page == 6'(PAGE)) case ({bus.write, bus.word})"
    for register in block.registers:
        word = f"10'd{register.offset // 4}"
        if register.writable:
            yield f"            {{1'b1, {word}}}: begin {' '.join(_writes(register))} end"
        if register.tells_reads:
            yield f"            {{1'b0, {word}}}: {register.name}_read <= 1'b1;"
    yield "            default: ;"
    yield "        endcase"
    yield "    end"
    yield "endmodule\n"


def modules(blocks: list[Block]) -> Iterator[str]:
    for block in blocks:
        yield from _module(block)


def package(blocks: list[Block]) -> Iterator[str]:
    yield "package registers_pkg;"
    for block in blocks:
        for name, page in block.pages.items():
            yield f"    localparam int PAGE_{name.upper()} = {page};"
    yield "endpackage"
