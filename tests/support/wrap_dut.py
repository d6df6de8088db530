"""wrap_dut.py FOLDER: gives the Verilated module there a C face, as dut.h and dut.cpp."""

import re
import sys
from pathlib import Path

PORT = re.compile(r"VL_(IN|OUT)(8|16|64|)\(&?(\w+),(\d+),(\d+)\);")


def main(folder: Path) -> None:
    members, inputs, outputs = [], [], []
    for direction, size, name, high, low in PORT.findall((folder / "Vdut.h").read_text()):
        members.append(f"    uint{size or 32}_t {name};")
        if direction == "IN":
            mask = (1 << int(high) - int(low) + 1) - 1
            inputs.append(f"    top.{name} = dut.{name} & {mask:#x}u;")
        else:
            outputs.append(f"    dut.{name} = top.{name};")
    features = [
        f"#define DUT_HAS_{name.upper()}"
        for name in ("clk", "reset", "bus")
        if any(member.endswith(f" {name};") for member in members)
    ]

    header = ["#pragma once", "#include <stdint.h>", *features, "struct dut {", *members, "};"]
    (folder / "dut.h").write_text("\n".join([*header, '#include "support/dut_api.h"\n']))

    source = [
        *(f'#include "{path.name}"' for path in sorted(folder.glob("Vdut*.cpp"))),
        '#include "dut.h"',
        "static void copy_inputs(Vdut &top, const dut &dut) {",
        *inputs,
        "}\nstatic void copy_outputs(dut &dut, const Vdut &top) {",
        *outputs,
        '}\n#include "support/dut_model.h"\n',
    ]
    (folder / "dut.cpp").write_text("\n".join(source))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
