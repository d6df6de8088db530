"""Puts a model's statements in an order that runs faster, and cuts them into functions."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass

from model_code import Body

# A member of the model, or a local.
NAME = re.compile(r"vlSelf->\w+|\b(?:old_|own_|\w*__)\w+")
ASSIGNED = re.compile(r"((?:vlSelf->)?\w+)(?: ?\[.*?\])* = ")
# Such as `the bus is valid and has this page`. It needs the highest of those bits.
SELECTION = re.compile(r"if [(IData)]*0x(\w+)ULL == \(0x\w+ & (vlSelf->\w+)\)* \{")
PIECE_LINES = 1000


@dataclass(eq=False)
class Statement:
    """One statement, with all that is nested in it."""

    lines: list[str]

    def __post_init__(self) -> None:
        self.reads: set[str] = set()
        self.writes: set[str] = set()
        for line in self.lines:
            assigned = ASSIGNED.match(line)
            self.reads.update(NAME.findall(line, assigned.end(1) if assigned else 0))
            if assigned:
                self.writes.add(assigned[1])
            elif not line.endswith("{"):  # a call, which may write any of its arguments
                self.writes.update(NAME.findall(line))
        self.guard = self.find_guard()

    def find_guard(self) -> str:
        """The head of an `if` without which this does nothing, or else an empty string."""
        head, depth = self.lines[0], 0
        for line in self.lines:
            if line.startswith("} else") and depth == 1:
                return ""
            depth += line.endswith("{") - line.startswith("}")
        if not head.startswith("if (") or self.writes & set(NAME.findall(head)):
            return ""
        if (test := SELECTION.fullmatch(head)) and (wanted := int(test[1], 16)):
            return f"if ({test[2]} & {1 << wanted.bit_length() - 1:#x}ULL) {{"
        return head

    def within_guard(self) -> list[str]:
        return self.lines[1:-1] if self.lines[0] == self.guard else self.lines


def statements(lines: list[str]) -> list[Statement]:
    groups: dict[int, list[str]] = defaultdict(list)
    for line in Body("".join(f"{text}\n" for text in lines)).lines:
        groups[line.starts[0]].append(line.text)
    return [Statement(group) for group in groups.values()]


def followers(given: list[Statement]) -> dict[Statement, set[Statement]]:
    """For each statement, those that must stay after it."""
    after: dict[Statement, set[Statement]] = {statement: set() for statement in given}
    writer: dict[str, Statement] = {}
    readers: dict[str, list[Statement]] = defaultdict(list)
    for statement in given:
        earlier = [writer[name] for name in statement.reads | statement.writes if name in writer]
        for name in statement.writes:
            earlier += readers.pop(name, [])
            writer[name] = statement
        for name in statement.reads - statement.writes:
            readers[name].append(statement)
        for other in earlier:
            after[other].add(statement)
    return after


def shadowed(statement: Statement) -> set[str]:
    """The registers whose next value it works out."""
    names = {"vlSelf->" + n.split("__Vdly__", 1)[1] for n in statement.writes if "__Vdly__" in n}
    is_copy = len(statement.lines) == 1 and statement.lines[0].split(" = ")[-1][:-1] in names
    return set() if is_copy else names


def in_best_order(given: list[Statement]) -> list[str]:
    """Reads a register before its next value is worked out, so that the old one need not be kept.
    Then gathers the statements that have the same guard, so that it is tested once.
    """
    after = followers(given)
    waits = Counter(later for statement in given for later in after[statement])
    place = {statement: at for at, statement in enumerate(given)}
    changes = {statement: shadowed(statement) for statement in given}
    unread: dict[str, set[Statement]] = defaultdict(set)  # who has yet to read the old value
    renewed: set[str] = set()
    for statement in given:
        for name in statement.reads - renewed:
            unread[name].add(statement)
        renewed |= statement.writes
    left = Counter(statement.guard for statement in given)
    ready = [statement for statement in given if not waits[statement]]

    def copies(statement: Statement) -> int:
        return sum(len(unread[name]) > (statement in unread[name]) for name in changes[statement])

    lines: list[str] = []
    guard = ""
    while ready:
        now = Counter(statement.guard for statement in ready)
        best = min(
            ready,
            key=lambda s: (
                copies(s),
                not guard or s.guard != guard,
                1 - now[s.guard] / left[s.guard] if s.guard else 0,
                place[s],
            ),
        )
        if best.guard != guard:
            lines += ["}"] * bool(guard) + [best.guard] * bool(best.guard)
            guard = best.guard
        lines += best.within_guard()

        ready.remove(best)
        left[guard] -= 1
        for name in best.reads:
            unread[name].discard(best)
        for name in changes[best]:
            unread[name].clear()  # the copy has been paid for
        for later in after[best]:
            waits[later] -= 1
            if not waits[later]:
                ready.append(later)
    return lines + ["}"] * bool(guard)


def reordered(code: str) -> str:
    """`code` is a row of blocks, each for the edge of a clock. Each is put in order by itself."""
    lines: list[str] = []
    for edge in statements(code.splitlines()):
        lines += [edge.lines[0], *in_best_order(statements(edge.lines[1:-1])), "}"]
    return "".join(f"{line}\n" for line in lines)


def in_pieces(code: str) -> tuple[list[str], str]:
    """The long blocks in pieces, and the rest of the code, in which `piece_N()` stands for each.

    In one function g++ loses the profile's counts, and takes most of the code for unused.
    """
    pieces: list[list[str]] = []
    rest: list[str] = []
    for edge in statements(code.splitlines()):
        if len(edge.lines) < PIECE_LINES // 2:
            rest += edge.lines
            continue
        rest.append(edge.lines[0])
        for at, statement in enumerate(statements(edge.lines[1:-1])):
            if at == 0 or len(pieces[-1]) > PIECE_LINES:
                rest.append(f"piece_{len(pieces)}();")
                pieces.append([])
            pieces[-1] += statement.lines
        rest.append("}")
    return ["\n".join(piece) for piece in pieces], "\n".join(rest)
