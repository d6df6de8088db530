"""generate.py MAP.rdl FOLDER: writes the Verilog, C, SVD and manual's tables of a map."""

import sys
from collections.abc import Iterable
from pathlib import Path

import model
import names
import software
import svd
import verilog
from systemrdl.messages import RDLCompileError


def write(path: Path, lines: Iterable[str]) -> None:
    """Leaves a file that has not changed alone, so that make does not build from it again."""
    banner = "/* Generated from the register map. Do not edit. */\n"
    text = ("" if path.suffix in (".md", ".svd") else banner) + "\n".join(lines) + "\n"
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def main(source: Path, folder: Path) -> None:
    chip = model.read(source)
    write(folder / "registers_pkg.sv", verilog.package(chip))
    write(folder / "registers.sv", verilog.modules(chip))
    write(folder / "registers.h", software.header(chip))
    write(folder / "stable_registers.h", software.stable_header(chip))
    write(folder / "register_tables.h", names.tables(chip))
    write(folder / "backporch.svd", svd.device(chip))
    write(folder / "constants.ld", software.linker_constants(chip))
    write(folder / "registers.md", software.manual(chip))


if __name__ == "__main__":
    try:
        main(*map(Path, sys.argv[1:]))
    except (model.MapError, RDLCompileError) as error:
        sys.exit(f"{sys.argv[1]}: {error}")
