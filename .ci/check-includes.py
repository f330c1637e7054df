# SPDX-License-Identifier: GPL-2.0-only
"""Checks that includes go in one direction: check-includes.py [ROOT].

The first table in doc/architecture.rst gives the order of the folders. A file may include from its
own folder and from those in earlier rows.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

TABLE = "doc/architecture.rst"
ROW = re.compile(r"^``((?:model|helper|examples)(?:/[\w-]+)*)``", re.MULTILINE)
FIRST_TABLE = re.compile(r"^=+ =+\n.*?^=+ =+$(?!\n\S)", re.MULTILINE | re.DOTALL)
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')
ALL_PUBLIC_HEADERS = "ns3/supply-routing-module.h"


def is_public(file: Path) -> bool:
    return file.match("supply-*.h") and file.parts[0] in ("model", "helper")


class Tree:
    """The source files, by their paths from the root, and the order of their folders."""

    def __init__(self, root: Path) -> None:
        self.root = root
        table = FIRST_TABLE.search((root / TABLE).read_text(encoding="utf-8"))
        self.order = [Path(row) for row in ROW.findall(table[0] if table else "")]
        self.files = sorted(
            file.relative_to(root)
            for top in ("model", "helper", "examples", "test")
            for file in (root / top).rglob("*")
            if file.suffix in (".h", ".cc")
        )
        self.public = {f"ns3/{file.name}": file for file in self.files if is_public(file)}

    def resolve(self, file: Path, name: str) -> Path | None:
        """Our header that the file includes by this name, or None for another project's."""
        for header in (file.parent / name, Path(name)):
            if (self.root / header).is_file():
                return header
        return self.public.get(name)

    def fault_of(self, file: Path, name: str) -> str | None:
        """What is wrong with an include, if anything."""
        if ".." in Path(name).parts:
            return 'give the path from the root, without "../"'
        if name == ALL_PUBLIC_HEADERS:
            if file.parts[0] in ("model", "helper"):
                return "this header is for users' scripts"
            return None
        header = self.resolve(file, name)
        if header is None:
            return "there is no such public header" if name.startswith("ns3/supply-") else None
        if is_public(file) and not is_public(header):
            return "a public header must not include an internal one"
        if is_public(file) and name not in (header.name, f"ns3/{header.name}"):
            return f'once installed, this header is "ns3/{header.name}"'
        if file.parent not in self.order:  # Tests may include anything.
            return None
        if header.parent not in self.order[: self.order.index(file.parent) + 1]:
            return f"{header.parent} does not come before {file.parent} in {TABLE}"
        return None

    def faults(self) -> Iterator[str]:
        folders = {file.parent for file in self.files if file.parts[0] != "test"}
        for folder in sorted(folders - set(self.order)):
            yield f"{TABLE}: the table has no row for {folder}"
        for folder in sorted(set(self.order) - folders):
            yield f"{TABLE}: the table has a row for {folder}, which holds no source"
        for file in self.files:
            lines = (self.root / file).read_text(encoding="utf-8").splitlines()
            for number, line in enumerate(lines, 1):
                include = INCLUDE.match(line)
                if include and (fault := self.fault_of(file, include[1])):
                    yield f"{file}:{number}: {include[1]}: {fault}"


def main() -> int:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[1]
    if not (root / TABLE).is_file():
        print(f"{root / TABLE} is missing", file=sys.stderr)
        return 2
    faults = list(Tree(root).faults())
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
