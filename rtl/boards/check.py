"""Judges what the FPGA tools made: prints `ok CLAIM` or `not ok CLAIM`, and fails on the latter."""

import argparse
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

Claims = Iterator[tuple[bool, str]]

MAX_LUTS = 56000
MAX_MULTIPLIERS = 140
MAX_BLOCK_RAMS = 195
BLOCK_RAM_WORDS = 512  # of 32 bits
SPARE = 1.1

# The flash chip. A boot loader has its start, and the presets begin as in fw/preset/record.h.
LOADER_END = 0x200000
PRESETS = 0x3E0000
ERASE_BLOCK = 0x10000

# The LUT4 sites that each cell takes: carry chains and small RAMs are made of them too.
LUT_SITES = {"LUT4": 1, "CCU2C": 2, "TRELLIS_DPR16X4": 6}


def area(statistics: Path) -> Claims:
    """Holds the output of Yosys's `stat -json` to the budget."""
    cells: dict[str, int] = json.loads(statistics.read_text())["design"]["num_cells_by_type"]
    luts = sum(cells.get(name, 0) * sites for name, sites in LUT_SITES.items())
    # Yosys itself stops at a latch or a loop, so a cell that it could not map is what is left.
    yield (
        not any(name.startswith("$") and name != "$scopeinfo" for name in cells),
        "the design maps to ECP5 cells, with no latch",
    )
    for count, limit, what in (
        (luts, MAX_LUTS, "LUTs"),
        (cells.get("MULT18X18D", 0), MAX_MULTIPLIERS, "multipliers"),
        (cells.get("DP16KD", 0), MAX_BLOCK_RAMS, "block RAMs"),
    ):
        yield 0 < count <= limit, f"the design takes at most {limit} {what}: {count}"


def timing(path: Path) -> Claims:
    """Holds nextpnr's report to the budget, and to each clock's rate with a tenth to spare."""
    report = json.loads(path.read_text())
    for name in ("TRELLIS_COMB", "TRELLIS_FF", "MULT18X18D", "DP16KD"):
        use = report["utilization"][name]
        print(f"# {name}: {use['used']} of {use['available']}")

    placed = report["utilization"]["TRELLIS_COMB"]["used"]
    yield 0 < placed <= MAX_LUTS, f"the placed design takes at most {MAX_LUTS} LUTs: {placed}"

    yield bool(report["fmax"]), "the report names the clocks"
    needed: dict[str, float] = {}
    for clock, rates in report["fmax"].items():
        needed[f"posedge {clock}"] = rates["constraint"]
        yield (
            rates["achieved"] >= SPARE * rates["constraint"],
            f"the {rates['constraint']:.0f} MHz clock has 10 % to spare: "
            f"{rates['achieved']:.1f} MHz",
        )

    # The clocks are in phase, but nextpnr takes them for strangers and only reports these paths.
    crossings = 0
    for worst in report["critical_paths"]:
        source, sink = worst["from"], worst["to"]
        if source != sink and source in needed and sink in needed:
            crossings += 1
            period_ns = 1000 / max(needed[source], needed[sink])
            delay_ns = sum(step["delay"] for step in worst["path"])
            yield (
                SPARE * delay_ns <= period_ns,
                f"paths from {needed[source]:.0f} to {needed[sink]:.0f} MHz have 10 % to spare "
                f"in {period_ns:.2f} ns: {delay_ns:.2f} ns",
            )
    yield crossings > 0, f"the report has paths between the clocks: {crossings}"


def block_rams(config: Path) -> list[list[str]]:
    return [text.split() for text in re.findall(r"^\.bram_init([^.]*)", config.read_text(), re.M)]


def firmware(pattern: Path, routed: Path, final: Path) -> Claims:
    """Sees that ecpbram found the whole pattern, since it is content with any part of it."""
    pairs = zip(block_rams(routed), block_rams(final), strict=True)
    changed = sum(before != after for before, after in pairs)
    expected = len(pattern.read_text().split()) // BLOCK_RAM_WORDS
    yield 0 < changed == expected, f"the firmware went into {expected} block RAMs: {changed}"


def is_boot_loader(head: bytes) -> bool:
    """Whether an ECP5 bitstream sets the bit of control register 0 that lets it start another."""
    found = re.search(rb"\xff\xff\xbd\xb3.{4,64}?\x22\0\0\0(.{4})", head, re.S)
    return found is not None and bool(int.from_bytes(found[1], "big") >> 20 & 1)


def flash(offset: int, bitstream: Path, head: Path) -> Claims:
    """Sees that writing the bitstream at `offset` harms nothing. `head` is the chip's start."""
    end = offset + bitstream.stat().st_size
    first = head.read_bytes()
    yield (
        offset >= 0 and offset % ERASE_BLOCK == 0,
        f"FLASH_OFFSET is a multiple of {ERASE_BLOCK:#x}: {offset:#x}",
    )
    yield end <= PRESETS, f"the bitstream ends before the presets at {PRESETS:#x}: {end:#x}"
    yield len(first) > 0, f"the start of the flash was read: {len(first)} bytes"
    yield (
        offset >= LOADER_END or not is_boot_loader(first),
        f"no boot loader is in the way; behind one, give FLASH_OFFSET={LOADER_END:#x}",
    )


def address(text: str) -> int:
    return int(text, 0)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("check", choices=("area", "timing", "firmware", "flash"))
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--offset", type=address, default=0)
    arguments = parser.parse_args()

    if arguments.check == "firmware":
        claims = list(firmware(*arguments.files))
    elif arguments.check == "flash":
        claims = list(flash(arguments.offset, *arguments.files))
    else:
        claims = list((area if arguments.check == "area" else timing)(*arguments.files))
    for holds, claim in claims:
        print("ok" if holds else "not ok", claim)
    return 0 if all(holds for holds, _ in claims) else 1


if __name__ == "__main__":
    sys.exit(main())
