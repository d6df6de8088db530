"""Makes one fast function, for a clock out of reset, from the C++ that Verilator wrote for a model.

usage: trim_model.py FOLDER PREFIX

Writes FOLDER/fast.cpp, which defines HAS_CLOCK_MODEL and

    clock_model(root, clk, clk_fast, clk_cpu)    a rising edge of each clock that is true

and FOLDER/slow.cpp, with Verilator's own code, which serves during reset. Each cut is made only
where the code has the shape that makes it safe. If the whole has another shape, this says so and
writes nothing.
"""

import re
import sys
from collections import Counter
from pathlib import Path

from model_code import CLOCKS, Body, OtherShape, clocked_code
from model_order import NAME, in_pieces, reordered


def local(prefix: str, member: str) -> str:
    return prefix + re.sub(r"\W", "_", member.removeprefix("vlSelf->"))


def type_of(member: str) -> str:
    return f"std::decay_t<decltype({member.replace('vlSelf->', 'std::declval<Self &>().')})>"


def without_reset(body: Body) -> str:
    """Leaves of each `if (reset)` its `else`, and makes any other use of `reset` a constant."""
    for at, line in enumerate(body.lines):
        if line.text == "if (vlSelf->reset) {":
            end = body.end_of(at)
            for dead in body.lines[at:end]:
                dead.text = ""
            if body.lines[end].text == "} else {":
                body.lines[body.end_of(end)].text = body.lines[end].text = ""
            else:
                body.lines[end].text = body.lines[end].text.removeprefix("}").removeprefix(" else ")
    body.rename(body.reads["vlSelf->reset"], "vlSelf->reset", "0U")
    return body.code()


def without_shadows(body: Body, types: dict[str, str]) -> str:
    """Verilator collects a register's new value in a shadow, which it copies in and out on every
    clock. Here the register itself is written, and its old value kept where that is still read.
    """
    for shadow in [name for name in body.writes if "__Vdly__" in name]:
        register = "vlSelf->" + shadow.split("__Vdly__", 1)[1]
        if not (body.is_plain(shadow) and body.is_plain(register)):
            continue
        commit, *others = body.writes[register]
        uses = body.writes[shadow] + body.reads[shadow]
        if others or max(uses) > commit or body.lines[commit].text != f"{register} = {shadow};":
            continue

        first, *later = body.writes[shadow]
        if body.lines[first].text == f"{shadow} = {register};":
            body.lines[first].text = ""
            first = later[0] if later else commit
        if stale := [at for at in body.reads[register] if first < at < commit]:
            around = zip(*(body.lines[at].blocks for at in (first, *stale)), strict=False)
            shared = sum(len(set(blocks)) == 1 for blocks in around)
            old = local("old_", register)
            start = body.lines[body.lines[first].starts[shared - 1]]
            start.before.append(f"{old} = {register};")
            types[old] = type_of(register)
            body.rename(stale, register, old)
        body.rename(uses, shadow, register)
        body.lines[commit].text = ""
    return body.code()


def with_prompt_stores(body: Body) -> str:
    """Verilator notes a write to a memory, and tests that note on every clock. Here the write is
    made at the end of the block that noted it, if the memory is not used in between.
    """
    for flag in [name for name in body.writes if "__Vdlyvset__" in name]:
        if len(body.writes[flag]) != 2 or len(body.reads[flag]) != 1:
            continue
        (cleared, noted), test = body.writes[flag], body.reads[flag][0]
        condition, store, closing = body.lines[test : test + 3]
        if condition.text != f"if ({flag}) {{" or closing.text != "}":
            continue
        if condition.follows_from(body.lines[noted]):
            continue
        memory = store.text.split("[")[0]
        if memory not in body.reads or any(noted < at < test for at in body.reads[memory]):
            continue
        body.lines[body.end_of(body.lines[noted].blocks[-1])].before.append(store.text)
        for line in (body.lines[cleared], body.lines[noted], condition, store, closing):
            line.text = ""
    return body.code()


def with_locals(body: Body, types: dict[str, str]) -> str:
    """A member that is assigned before it is read, on every path, need not be stored at all."""
    for name in list(body.writes):
        inner = name.startswith("vlSelf->") and re.search("__DOT__|>__V", name)
        if inner and body.is_plain(name):
            writes, reads = body.writes[name], body.reads.get(name, [])
            if all(
                any(at < read and body.lines[read].follows_from(body.lines[at]) for at in writes)
                for read in reads
            ):
                types[local("own_", name)] = type_of(name)
                body.rename(writes + reads, name, local("own_", name))
    return body.code()


def in_whole_words(declarations: str) -> str:
    """Gives every signal of up to 16 bits a word of 32, which takes shorter instructions. It also
    keeps g++ from reading a word where it has just written a byte, at which a processor stalls.
    Verilator masks each value to its width in any case. Ports and memories stay as they are.
    """
    return re.sub(r"^( *)[CS]Data(?=/\*\d+:\d+\*/ \w+;)", r"\1IData", declarations, flags=re.M)


def functions(code: str, types: dict[str, str]) -> list[str]:
    """`clock_model` and its pieces. A local that several of them use is a member of `carried`."""
    pieces, rest = in_pieces(code)
    users = Counter(name for text in (*pieces, rest) for name in set(NAME.findall(text)))
    carried = [name for name in types if users[name] > 1]

    def body(text: str) -> str:
        own = sorted(name for name in set(NAME.findall(text)) if name in types and users[name] == 1)
        text = NAME.sub(lambda name: "carried." * (name[0] in carried) + name[0], text)
        text = re.sub(r"^(piece_\d+)\(\)", r"\1(vlSelf, carried)", text, flags=re.M)
        return "".join(f"{types[name]} {name};\n" for name in own) + text

    arguments = "Self *__restrict vlSelf, Carried &__restrict carried"
    clocks = ", ".join(f"bool {clock}" for clock in CLOCKS)
    return [
        "struct Carried {",
        *(f"{types[name]} {name};" for name in carried),
        "};",
        *(
            f"[[gnu::noinline]] static void piece_{at}({arguments})\n{{\n{body(text)}\n}}"
            for at, text in enumerate(pieces)
        ),
        f"[[gnu::always_inline]] static inline void clock_model(Self *__restrict vlSelf, {clocks})",
        f"{{\nCarried carried;\n{body(rest)}\n}}\n",
    ]


def main(folder: Path, prefix: str) -> None:
    paths = sorted(folder.glob(f"{prefix}*.cpp"))
    source = "".join(path.read_text() for path in paths if not re.search("Slow|Syms", path.name))
    root = f"{prefix}___024root"
    types, code = clocked_code(in_whole_words(source), root)

    code = without_reset(Body(code))
    code = with_prompt_stores(Body(code))
    code = reordered(code)
    code = without_shadows(Body(code), types)
    code = with_locals(Body(code), types)

    lines = [
        f'#include "{prefix}__Syms.h"',
        *sorted(set(re.findall(r"^extern const .*;$", source, re.M))),
        "#define HAS_CLOCK_MODEL",
        f"using Self = {root};",
        *functions(code, types),
    ]
    header = folder / f"{root}.h"
    header.write_text(in_whole_words(header.read_text()))
    (folder / "fast.cpp").write_text("\n".join(lines))
    (folder / "slow.cpp").write_text("".join(f'#include "{path.name}"\n' for path in paths))


if __name__ == "__main__":
    try:
        main(Path(sys.argv[1]), sys.argv[2])
    except OtherShape as reason:
        print(f"{sys.argv[1]} will run slower, as Verilator wrote it: {reason}", file=sys.stderr)
