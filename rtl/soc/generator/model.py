"""Reads the SystemRDL register map into the few shapes that the writers need."""

import zlib
from dataclasses import dataclass
from pathlib import Path

from systemrdl.compiler import RDLCompiler
from systemrdl.node import FieldNode, RegfileNode, RegNode, SignalNode

PAGE_BYTES = 0x1000
PAGES = 0x40
STABILITIES = ("stable", "internal")


class MapError(Exception):
    """The map is good SystemRDL, but breaks a rule of this project."""


@dataclass(frozen=True)
class Field:
    name: str
    port: str
    description: str
    low: int
    width: int
    reset: int
    signed: bool
    stored: bool  # software writes it; otherwise it is an input that software reads
    readable: bool
    pulse: bool
    shared: bool  # stored, and the hardware may write it too

    @property
    def mask(self) -> int:
        return (1 << self.width) - 1 << self.low

    @property
    def bits(self) -> str:
        return f"{self.low + self.width - 1}:{self.low}" if self.width > 1 else f"{self.low}"


@dataclass(frozen=True)
class Register:
    name: str
    description: str
    offset: int
    stability: str
    fields: list[Field]
    tells_writes: bool
    tells_reads: bool
    shape: str | None  # the hardware has one port, of the struct SHAPE_t, for all of its fields

    @property
    def stable(self) -> bool:
        return self.stability == "stable"

    @property
    def writable(self) -> bool:
        return any(field.stored for field in self.fields)


@dataclass(frozen=True)
class Block:
    name: str
    description: str
    registers: list[Register]
    pages: dict[str, int]  # of each instance


@dataclass(frozen=True)
class Chip:
    constants: dict[str, int]
    events: dict[str, str]  # the description of each, the lowest interrupt first
    blocks: list[Block]  # in the order of their first pages

    def address(self, page: int) -> int:
        return self.constants["REGISTERS_BASE"] + page * PAGE_BYTES

    @property
    def fingerprint(self) -> str:
        """Changes with all that firmware depends on, and not with the descriptions."""
        layout = [
            (block.pages, register.name, register.offset, field.name, field.mask, field.reset)
            for block in self.blocks
            for register in block.registers
            for field in register.fields
        ]
        return f"{zlib.crc32(repr((self.constants, list(self.events), layout)).encode()):08x}"

    @property
    def shapes(self) -> dict[str, list[Field]]:
        registers = (register for block in self.blocks for register in block.registers)
        return {register.shape: register.fields for register in registers if register.shape}


def _description(node: FieldNode | RegNode | RegfileNode | SignalNode) -> str:
    return " ".join((node.get_property("desc") or "").split())


def _port(node: FieldNode) -> str:
    register = node.parent
    if register.get_property("shape"):
        return f"{register.inst_name}.{node.inst_name}"
    if len(register.fields()) == 1 and node.inst_name == "value":
        return register.inst_name
    return f"{register.inst_name}_{node.inst_name}"


def _field(node: FieldNode) -> Field:
    reset = node.get_property("reset")
    return Field(
        name=node.inst_name,
        port=_port(node),
        description=_description(node),
        low=node.low,
        width=node.width,
        reset=reset if isinstance(reset, int) else 0,
        signed=bool(node.get_property("is_signed")),
        stored=node.is_sw_writable,
        readable=node.is_sw_readable,
        pulse=node.get_property("singlepulse"),
        shared=node.is_sw_writable and bool(node.get_property("we")),
    )


def _register(node: RegNode) -> Register:
    stability = node.get_property("stability")
    if stability not in STABILITIES or not _description(node) or node.is_array:
        raise MapError(f"{node.get_path()} needs a desc, a stability of {STABILITIES} and no array")
    fields = list(node.fields())
    shape = node.get_property("shape")
    if shape and sum(field.width for field in fields) != fields[-1].high + 1:
        raise MapError(f"{node.get_path()} has a shape, so its fields must leave no gap")
    return Register(
        name=node.inst_name,
        description=_description(node),
        offset=node.address_offset,
        stability=stability,
        fields=[_field(field) for field in fields],
        tells_writes=any(field.get_property("swmod") for field in fields),
        tells_reads=any(field.get_property("swacc") for field in fields),
        shape=shape,
    )


def read(path: Path) -> Chip:
    compiler = RDLCompiler()
    compiler.compile_file(str(path), incl_search_paths=[str(Path(__file__).parent.parent)])
    blocks: dict[str, Block] = {}
    top = compiler.elaborate().top
    for node in top.children():
        if isinstance(node, SignalNode):
            continue
        if not isinstance(node, RegfileNode):
            raise MapError(f"{node.get_path()} is not a regfile")
        page, rest = divmod(node.address_offset, PAGE_BYTES)
        if rest or page >= PAGES or node.size > PAGE_BYTES:
            raise MapError(f"{node.get_path()} must begin one of the {PAGES} pages, and fit in it")
        name = node.orig_type_name or node.inst_name
        registers = [_register(register) for register in node.registers()]
        block = blocks.setdefault(name, Block(name, _description(node), registers, {}))
        block.pages[node.inst_name] = page
    return Chip(
        constants={parameter.name: parameter.get_value() for parameter in top.inst.parameters},
        events={
            node.inst_name.removeprefix("event_"): _description(node) for node in top.signals()
        },
        blocks=list(blocks.values()),
    )
