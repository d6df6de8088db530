"""Reads the clocked C++ that Verilator writes for a model, as one function of simple lines."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

CLOCKS = ("clk", "clk_fast", "clk_cpu")
TRIGGER = re.compile(r"__VactTriggered\.at\((\d+)U\) = ([^;]*);")
PUNCTUATION = re.compile(r"\(IData\)|vlSelf->|[\s()]")
FUNCTION = re.compile(r"^(?:VL_INLINE_OPT )?void (\w+)\(\w+\* vlSelf\) \{\n(.*?)^\}", re.M | re.S)
CALL = re.compile(r"^ *(\w+)\(vlSelf\);\n", re.M)
BOILERPLATE = re.compile(r"^ *(if \(false && vlSelf\)|\w+__Syms\* |VL_DEBUG_IF|//).*\n", re.M)
DECLARATION = re.compile(r"^ *(\w+(?:<\d+>)?)/\*\d+:\d+\*/ (\w+);\n(?: *\2 = 0;\n)?", re.M)

# A member of the model, or a local for a delayed assignment. Each word of a wide one counts apart.
VARIABLE = re.compile(r"(?:vlSelf->|\b(?=__Vdly))\w+(?:\[\w+U\])?")


class OtherShape(Exception):
    """The code is not of the kind that this reads."""


def clocked_code(source: str, root: str) -> tuple[dict[str, str], str]:
    """All that happens at rising edges: the type of each local, and the statements.

    These test a `bool` for each of CLOCKS, which says whether it rises.
    """
    edges = {f"{clock}&~__Vtrigrprev__TOP__{clock}": clock for clock in CLOCKS}
    triggers = {at: PUNCTUATION.sub("", on) for at, on in TRIGGER.findall(source)}
    functions = dict(FUNCTION.findall(source))
    if not triggers or f"{root}___eval_nba" not in functions:
        raise OtherShape("this Verilator writes another kind of code")
    if not set(triggers.values()) <= set(edges) or re.search(r"_(ico|act)_(sequent|comb)", source):
        raise OtherShape("some logic runs at other moments than a clock's rising edge")

    code = functions[f"{root}___eval_nba"]
    while CALL.search(code):
        code = CALL.sub(lambda call: functions[call[1]], code)
    code = BOILERPLATE.sub("", code)
    if re.search(r"\b(while|for|goto|return)\b", code):
        raise OtherShape("a loop is not unrolled")
    for at, edge in triggers.items():
        code = code.replace(f"vlSelf->__VnbaTriggered.at({at}U)", edges[edge])
    return {name: kind for kind, name in DECLARATION.findall(code)}, DECLARATION.sub("", code)


@dataclass
class Line:
    """A statement, or a line that opens or closes a block."""

    text: str
    blocks: tuple[int, ...]  # that it lies in, from the outermost, by the line that opens each
    starts: tuple[int, ...]  # the line at which its statement begins, in each of those
    before: list[str] = field(default_factory=list)  # statements to be put ahead of it

    def follows_from(self, earlier: "Line") -> bool:
        """Whether it can only be reached through that line."""
        return self.blocks[: len(earlier.blocks)] == earlier.blocks


class Body:
    """Statements with no loop, and the lines on which each variable is assigned or else named."""

    def __init__(self, code: str) -> None:
        self.lines: list[Line] = []
        self.writes: dict[str, list[int]] = defaultdict(list)
        self.reads: dict[str, list[int]] = defaultdict(list)
        blocks, starts = [-1], [0]
        for at, words in enumerate(re.findall(r"\S.*?(?<=[;{}])(?=\n)", code, re.S)):
            text = " ".join(words.split())
            if text.startswith("}"):
                del blocks[-1], starts[-1]
            else:
                starts[-1] = at
            self.lines.append(Line(text, tuple(blocks), tuple(starts)))
            if text.endswith("{"):
                blocks.append(at)
                starts.append(at)

            for name in VARIABLE.finditer(text):
                assigned = name.start() == 0 and text.startswith(" = ", name.end())
                (self.writes if assigned else self.reads)[name[0]].append(at)

    def is_plain(self, name: str) -> bool:
        """Whether those are all of its uses. They are not if a wide one is also used whole."""
        whole = name.split("[")[0]
        return name in self.writes and (whole == name or whole not in self.reads)

    def end_of(self, opening: int) -> int:
        """The line that closes a block."""
        after = range(opening + 1, len(self.lines))
        return next(at for at in after if opening not in self.lines[at].blocks)

    def rename(self, lines: list[int], old: str, new: str) -> None:
        for line in (self.lines[at] for at in set(lines)):
            line.text = VARIABLE.sub(lambda name: new if name[0] == old else name[0], line.text)

    def code(self) -> str:
        texts = (text for line in self.lines for text in (*line.before, line.text))
        return "".join(f"{text}\n" for text in texts if text)
