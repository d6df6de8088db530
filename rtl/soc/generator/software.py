"""Writes the register map for C, and for the manual."""

from collections.abc import Iterator

from model import Block, Chip, Field


def _defines(chip: Chip, block: Block, *, stable: bool) -> Iterator[str]:
    registers = [register for register in block.registers if register.stable == stable]
    if registers:
        yield f"\n// {block.description}"
    if stable == any(register.stable for register in block.registers):
        for name, page in block.pages.items():
            yield f"#define PAGE_{name.upper()} {chip.address(page):#010x}u"
    for register in registers:
        offset = f"{block.name}_{register.name}".upper()
        yield f"#define {offset} {register.offset:#05x}u // {register.description}"
        for name in map(str.upper, block.pages):
            yield f"#define REG_{name}_{register.name.upper()} (PAGE_{name} + {offset})"
        for field in register.fields:
            yield f"#define {offset}_{field.name.upper()} {field.mask:#010x}u"


def stable_header(chip: Chip) -> Iterator[str]:
    """What an app sees of the map."""
    yield "#ifndef STABLE_REGISTERS_H\n#define STABLE_REGISTERS_H"
    for block in chip.blocks:
        yield from _defines(chip, block, stable=True)
    yield "\n#endif"


def header(chip: Chip) -> Iterator[str]:
    yield '#ifndef REGISTERS_H\n#define REGISTERS_H\n\n#include "stable_registers.h"\n'
    yield f'#define REGISTER_MAP_ID "{chip.fingerprint}"'
    for name, value in chip.constants.items():
        yield f"#define {name} {value:#x}u"
    yield ""
    for bit, (name, description) in enumerate(chip.events.items()):
        yield f"#define EVENT_{name.upper()} {1 << bit:#x}u // {description}"
    yield f"#define ALL_EVENTS {(1 << len(chip.events)) - 1:#x}u"
    for shape, fields in chip.shapes.items():
        yield ""
        for field in fields:
            name = f"{shape}_{field.name}".upper()
            yield f"#define {name} {field.mask:#010x}u // {field.description}"
    for block in chip.blocks:
        yield from _defines(chip, block, stable=False)
    yield "\n#endif"


def linker_constants(chip: Chip) -> Iterator[str]:
    for name, value in chip.constants.items():
        yield f"{name} = {value};"


def _access(field: Field) -> str:
    if field.pulse:
        return "pulse"
    sign = ", signed" if field.signed else ""
    if not field.stored:
        return f"read{sign}"
    return f"{'read, write' if field.readable else 'write'}{sign}; {field.reset} at reset"


def manual(chip: Chip) -> Iterator[str]:
    for block in chip.blocks:
        places = (f"`{name}` at {chip.address(n):#010x}" for name, n in block.pages.items())
        yield f"\n## {', '.join(places)}\n\n{block.description}\n"
        yield "| Offset | Register | Bits | Access | Meaning |\n|---|---|---|---|---|"
        for register in block.registers:
            start = f"| {register.offset:#04x} | `{register.name}` ({register.stability})"
            first = register.fields[0]
            if first.port == register.name:
                meaning = f"{register.description} {first.description}".strip()
                yield f"{start} | {first.bits} | {_access(first)} | {meaning} |"
                continue
            yield f"{start} | | | {register.description} |"
            for field in register.fields:
                bits = f"{field.bits} `{field.name}`"
                yield f"| | | {bits} | {_access(field)} | {field.description} |"
