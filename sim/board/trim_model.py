"""Joins the C++ that Verilator wrote for a model, less two kinds of needless work.

usage: trim_model.py FOLDER PREFIX > fast.cpp

Each cut is made only where the code has the shape that makes it safe; code of another shape is
left as it is. The output defines TRIMMED and two functions:

start_model(root)         to be called once, after the first eval()
clock_model(root, slow)   a rising edge of clk_fast, and of clk too if `slow`. It is there only
                          with HAS_CLOCK_MODEL; otherwise the caller must use eval()
"""

import re
import sys
from collections import Counter
from pathlib import Path

CLOCKS = ("clk", "clk_fast")
COPY_TO_SHADOW = re.compile(
    r"^    vlSelf->__Vdly__(\w+)((?:\[\w+\])?)\s+= vlSelf->\1\2;\n", re.MULTILINE
)
COPY_FROM_SHADOW = re.compile(
    r"^    vlSelf->(\w+)((?:\[\w+\])?)\s+= vlSelf->__Vdly__\1\2;\n", re.MULTILINE
)
ASSIGNMENT = re.compile(r"vlSelf->(\w+)(?:\s*\[[^;=]*\])?\s+= ")
TRIGGER = re.compile(r"__VactTriggered\.at\((\d+)U\) = ([^;]*);")
PUNCTUATION = re.compile(r"\(IData\)|vlSelf->|[\s()]")


def without_copies(code: str) -> tuple[str, str]:
    """Splits off the copies of registers to their shadows, in which new values are collected.

    A clock ends by copying each shadow back, so unless something else writes to the register, the
    two are equal already when the next begins.
    """
    writes = Counter(ASSIGNMENT.findall(code))
    commits = Counter(name for name, _ in COPY_FROM_SHADOW.findall(code))
    copies: list[str] = []

    def cut(copy: re.Match[str]) -> str:
        if not 0 < commits[copy[1]] == writes[copy[1]]:
            return copy[0]
        copies.append(copy[0])
        return ""

    return COPY_TO_SHADOW.sub(cut, code), "".join(copies)


def needs_scheduler(code: str) -> bool:
    """Whether anything runs at another moment than a rising edge of one of the two clocks."""
    triggers = [(at, PUNCTUATION.sub("", on)) for at, on in TRIGGER.findall(code)]
    edges = [(str(at), f"{clock}&~__Vtrigrprev__TOP__{clock}") for at, clock in enumerate(CLOCKS)]
    return triggers != edges or re.search(r"___(ico|act)_(sequent|comb)", code) is not None


def main(folder: str, prefix: str) -> None:
    sources = sorted(Path(folder).glob(f"{prefix}*.cpp"))
    joined = "".join(path.read_text() for path in sources if not re.search("Slow|Syms", path.name))
    code, copies = without_copies(joined)
    root = f"{prefix}___024root"
    print(f"{code}\n#define TRIMMED\nstatic void start_model({root} *vlSelf)\n{{\n{copies}}}")
    if not needs_scheduler(code):
        print(
            "#define HAS_CLOCK_MODEL\n"
            f"static inline void clock_model({root} *vlSelf, bool slow)\n{{\n"
            "    vlSelf->__VnbaTriggered.at(0) = slow;\n"
            "    vlSelf->__VnbaTriggered.at(1) = true;\n"
            f"    {root}___eval_nba(vlSelf);\n}}"
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
