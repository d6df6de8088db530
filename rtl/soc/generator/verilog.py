"""Writes a module for each block of registers.

A module decodes only during an access, and all inside clocked blocks. Verilator then skips it on
every other clock, which it cannot do for the always_comb logic of a general exporter.
"""

from collections.abc import Iterator

from model import Block, Chip, Field, Register


def _type(field: Field) -> str:
    sign = " signed" if field.signed else ""
    return f"{sign} [{field.width - 1}:0]" if field.width > 1 else sign


def _ports(register: Register) -> Iterator[str]:
    if register.shape:
        direction = "output" if register.writable else "input "
        yield f"{direction} registers_pkg::{register.shape}_t {register.name}"
        return
    for field in register.fields:
        yield f"{'output logic' if field.stored else 'input  wire '}{_type(field)} {field.port}"
        if field.shared:
            yield f"input  wire {_type(field)} {field.port}_next"
            yield f"input  wire  {field.port}_we"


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
        *(port for register in block.registers for port in _ports(register)),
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
    for port in (field.port for field in fields if field.shared):
        yield f"        if ({port}_we) {port} <= {port}_next;"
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


def modules(chip: Chip) -> Iterator[str]:
    for block in chip.blocks:
        yield from _module(block)


def _struct(name: str, members: list[str]) -> Iterator[str]:
    """`members` begin with the lowest bits."""
    yield "    typedef struct packed {"
    yield from (f"        {member};" for member in reversed(members))
    yield f"    }} {name}_t;"


def package(chip: Chip) -> Iterator[str]:
    yield "package registers_pkg;"
    for name, value in chip.constants.items():
        yield f"    localparam int {name} = 'h{value:x};"
    yield f"    localparam int EVENTS = {len(chip.events)};"
    yield from _struct("events", [f"logic event_{name}" for name in chip.events])
    for shape, fields in chip.shapes.items():
        yield from _struct(shape, [f"logic{_type(field)} {field.name}" for field in fields])
    for block in chip.blocks:
        for name, page in block.pages.items():
            yield f"    localparam int PAGE_{name.upper()} = {page};"
    yield "endpackage"
