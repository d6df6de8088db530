"""Writes the register map as CMSIS-SVD 1.1, for debuggers."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from model import PAGE_BYTES, Chip, Field, Register


def _add(parent: Element, tag: str, **children: str | int) -> Element:
    """The schema fixes the order of the children. One with no text is left out."""
    return _fill(SubElement(parent, tag), children)


def _fill(element: Element, children: dict[str, str | int]) -> Element:
    for tag, text in children.items():
        if text != "":
            SubElement(element, tag).text = str(text)
    return element


def _access(fields: list[Field]) -> str:
    if not any(field.stored for field in fields):
        return "read-only"
    readable = any(field.readable and not field.pulse for field in fields)
    return "read-write" if readable else "write-only"


def _register(parent: Element, register: Register) -> None:
    stored = [field for field in register.fields if field.stored]
    element = _add(
        parent,
        "register",
        name=register.name,
        description=f"{register.description} ({register.stability})",
        addressOffset=hex(register.offset),
        access=_access(register.fields),
        resetValue=hex(sum(field.reset << field.low for field in stored)),
        resetMask=hex(sum(field.mask for field in stored)),
        readAction="modify" if register.tells_reads else "",  # so a debugger does not read it
    )
    fields = _add(element, "fields")
    for field in register.fields:
        _add(
            fields,
            "field",
            name=field.name,
            description=field.description,
            bitOffset=field.low,
            bitWidth=field.width,
            access=_access([field]),
        )


def device(chip: Chip) -> Iterator[str]:
    root = _fill(
        Element("device", schemaVersion="1.1"),
        {
            "name": "backporch",
            "version": chip.fingerprint,
            "description": "A composite-video instrument on one FPGA",
            "addressUnitBits": 8,
            "width": 32,
            "size": 32,
        },
    )
    peripherals = _add(root, "peripherals")
    for block in chip.blocks:
        for name, page in block.pages.items():
            peripheral = _add(
                peripherals,
                "peripheral",
                name=name,
                description=block.description,
                baseAddress=hex(chip.address(page)),
            )
            _add(peripheral, "addressBlock", offset=0, size=hex(PAGE_BYTES), usage="registers")
            registers = _add(peripheral, "registers")
            for register in block.registers:
                _register(registers, register)
    indent(root, space=" ")
    yield '<?xml version="1.0" encoding="utf-8"?>'
    yield tostring(root, encoding="unicode")
