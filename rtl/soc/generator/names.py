"""Writes the tables of fw/protocol/register_map.c: a word for each register and each field."""

from collections.abc import Iterator

from model import Chip, Field, Register


def _pool(chip: Chip) -> tuple[list[str], dict[str, int]]:
    """Every name once, and its place. A name that ends another lies inside it."""
    registers = [register for block in chip.blocks for register in block.registers]
    names = {
        *(name for block in chip.blocks for name in block.pages),
        *(register.name for register in registers),
        *(field.name for register in registers for field in register.fields),
    }
    text = ""
    for name in sorted(names, key=lambda name: (-len(name), name)):
        if f"{name}\0" not in text:
            text += f"{name}\0"
    return text.split("\0")[:-1], {name: text.index(f"{name}\0") for name in names}


def _row(comment: str, *values: int) -> str:
    return f"    {{{', '.join(str(int(value)) for value in values)}}}, // {comment}"


def _is_tied(register: Register, field: Field) -> bool:
    """Whether the other fields cannot be read back, to be kept when this one is written."""
    others = [other for other in register.fields if other.stored and other is not field]
    return any(register.tells_reads or not other.readable for other in others)


def tables(chip: Chip) -> Iterator[str]:
    pool, place = _pool(chip)
    pages: list[str] = []
    registers: list[str] = []
    fields: list[str] = []
    for block in chip.blocks:
        for name, page in block.pages.items():
            firsts = len(registers), len(fields)
            pages.append(_row(name, place[name], *firsts, len(block.registers), page))
        for register in block.registers:
            name, count = register.name, len(register.fields)
            flags = register.stable, register.tells_reads
            registers.append(_row(name, place[name], register.offset // 4, count, *flags))
            for field in register.fields:
                bits = field.low, field.width
                traits = field.stored, field.signed, _is_tied(register, field)
                fields.append(_row(f"{name}.{field.name}", place[field.name], *bits, *traits))

    yield "static const char names[] ="
    yield "\n".join(f'    "{name}\\0"' for name in pool) + ";"
    for kind, rows in {"page": pages, "register": registers, "field": fields}.items():
        yield f"static const struct {kind}_row {kind}_rows[] = {{"
        yield from rows
        yield "};"
