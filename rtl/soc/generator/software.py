"""Writes the register map for C, and for the manual."""

from collections.abc import Iterator

from model import Chip, Field


def header(chip: Chip) -> Iterator[str]:
    yield "#ifndef REGISTERS_H\n#define REGISTERS_H\n"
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
        yield f"\n// {block.description}"
        for name, page in block.pages.items():
            yield f"#define PAGE_{name.upper()} {chip.address(page):#010x}u"
        for register in block.registers:
            offset = f"{block.name}_{register.name}".upper()
            yield f"#define {offset} {register.offset:#05x}u // {register.description}"
            for name in map(str.upper, block.pages):
                yield f"#define REG_{name}_{register.name.upper()} (PAGE_{name} + {offset})"
            for field in register.fields:
                yield f"#define {offset}_{field.name.upper()} {field.mask:#010x}u"
    yield "\n#endif"


def linker_constants(chip: Chip) -> Iterator[str]:
    for name, value in chip.constants.items():
        yield f"{name} = {value};"


def names(chip: Chip) -> Iterator[str]:
    """The tables of fw/core/register_names.h."""
    yield '#include "core/register_names.h"\n'
    for block in chip.blocks:
        yield f"static const struct register_name {block.name}_names[] = {{"
        for register in block.registers:
            flags = (register.writable, register.stability == "stable", register.tells_reads)
            values = ", ".join(str(flag).lower() for flag in flags)
            yield f'    {{"{register.name}", {register.offset:#x}, {values}}},'
        yield "    {0},\n};"
    yield "const struct register_page register_pages[] = {"
    for block in chip.blocks:
        for name, page in block.pages.items():
            yield f'    {{"{name}", {chip.address(page):#x}, {block.name}_names}},'
    yield "    {0},\n};"


def _access(field: Field) -> str:
    if field.pulse:
        return "pulse"
    if not field.stored:
        return "read"
    return f"{'read, write' if field.readable else 'write'}; {field.reset} at reset"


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
