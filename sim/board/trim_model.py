"""Joins the C++ that Verilator wrote for a model, less two kinds of needless work.

usage: trim_model.py FOLDER PREFIX > fast.cpp

Each cut is made only where the code has the shape that makes it safe; code of another shape is
left as it is. The output defines TRIMMED and two functions:

start_model(root)    to be called once, after the first eval()
clock_model(root, clk, clk_fast, clk_cpu)
                     a rising edge of each clock that is true. It is there only with
                     HAS_CLOCK_MODEL; otherwise the caller must use eval()
"""

import re
import sys
from collections import Counter
from pathlib import Path

CLOCKS = ("clk", "clk_fast", "clk_cpu")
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


def clock_triggers(code: str) -> dict[str, str] | None:
    """The clock of each trigger, or None if anything runs at another moment than such an edge."""
    edges = {f"{clock}&~__Vtrigrprev__TOP__{clock}": clock for clock in CLOCKS}
    triggers = {at: PUNCTUATION.sub("", on) for at, on in TRIGGER.findall(code)}
    if not set(triggers.values()) <= set(edges) or re.search(r"___(ico|act)_(sequent|comb)", code):
        return None
    return {at: edges[on] for at, on in triggers.items()}


def main(folder: str, prefix: str) -> None:
    sources = sorted(Path(folder).glob(f"{prefix}*.cpp"))
    joined = "".join(path.read_text() for path in sources if not re.search("Slow|Syms", path.name))
    code, copies = without_copies(joined)
    root = f"{prefix}___024root"
    print(f"{code}\n#define TRIMMED\nstatic void start_model({root} *vlSelf)\n{{\n{copies}}}")
    if triggers := clock_triggers(code):
        parameters = ", ".join(f"bool {clock}" for clock in CLOCKS)
        print("#define HAS_CLOCK_MODEL")
        print(f"static inline void clock_model({root} *vlSelf, {parameters})\n{{")
        for at, clock in triggers.items():
            print(f"    vlSelf->__VnbaTriggered.at({at}) = {clock};")
        print(f"    {root}___eval_nba(vlSelf);\n}}")


if __name__ == "__main__":
    main(*sys.argv[1:])
