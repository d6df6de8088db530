"""Fails if a source file includes one from a folder above its own.

The order of the folders is that of the tables under "Layers" in docs/architecture.md.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ORDER_PAGE = Path("docs/architecture.md")
TREES = ("fw", "sim")
SUFFIXES = (".c", ".h", ".cpp", ".S")
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')
LOOSE_FILES = {"fw/backporch.h": "fw/app"}


def read_orders(page: str) -> dict[str, list[str]]:
    """Each tree's folders, from the top down."""
    orders: dict[str, list[str]] = {}
    for tree in TREES:
        table = re.search(rf"^\| Layer of `{tree}/`.*\n((?:\|.*\n)+)", page, re.MULTILINE)
        rows = table[1].splitlines() if table else []
        orders[tree] = [name for row in rows for name in re.findall("`(.+?)`", row.split("|")[1])]
    return orders


def folder_of(path: Path) -> str:
    return LOOSE_FILES.get(str(path), "/".join(path.parts[:2]))


def includes_of(source: Path) -> Iterator[tuple[int, Path]]:
    """The project's own files that it includes, each with the number of the line."""
    for number, line in enumerate(source.read_text().splitlines(), 1):
        if match := INCLUDE.match(line):
            places = (Path(base, match[1]) for base in (source.parent, *TREES, "tests"))
            if found := next((place for place in places if place.is_file()), None):
                yield number, found.resolve().relative_to(Path.cwd())


def faults_of(tree: str, order: list[str]) -> Iterator[str]:
    sources = sorted(path for path in Path(tree).rglob("*") if path.suffix in SUFFIXES)
    folders = {folder_of(source) for source in sources}
    for folder in sorted(folders - set(order)):
        yield f"{folder} has no place among the layers of {ORDER_PAGE}"
    for folder in order:
        if not Path(folder).is_dir():
            yield f"{ORDER_PAGE} lists {folder}, which does not exist"
    for source in sources:
        folder = folder_of(source)
        if folder in order:
            for number, header in includes_of(source):
                if folder_of(header) not in order[order.index(folder) :]:
                    yield f"{source}:{number}: includes {header}, which is not below {folder}"


def main() -> int:
    orders = read_orders(ORDER_PAGE.read_text())
    faults = [fault for tree in TREES for fault in faults_of(tree, orders[tree])]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
