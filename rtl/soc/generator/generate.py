"""generate.py MAP.rdl FOLDER: writes the Verilog, the C and the manual's tables of a map."""

import sys
from collections.abc import Iterable
from pathlib import Path

import model
import software
import verilog
from systemrdl.messages import RDLCompileError


def write(path: Path, lines: Iterable[str]) -> None:
    """Leaves a file that has not changed alone, so that make does not build from it again."""
    banner = "" if path.suffix == ".md" else "// Generated from the register map. Do not edit.\n"
    text = banner + "\n".join(lines) + "\n"
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def main(source: Path, folder: Path) -> None:
    blocks = model.read(source)
    write(folder / "registers_pkg.sv", verilog.package(blocks))
    write(folder / "registers.sv", verilog.modules(blocks))
    write(folder / "registers.h", software.header(blocks))
    write(folder / "register_names.c", software.names(blocks))
    write(folder / "registers.md", software.manual(blocks))


if __name__ == "__main__":
    try:
        main(*map(Path, sys.argv[1:]))
    except (model.MapError, RDLCompileError) as error:
        sys.exit(f"{sys.argv[1]}: {error}")
