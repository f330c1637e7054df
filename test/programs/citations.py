# SPDX-License-Identifier: GPL-2.0-only
"""Compares each figure in a page's prose with the source that the page cites for it.

A paragraph with figures is followed by a comment, which has one line for each figure, in the order
of the text. In Markdown the same lines stand between "<!-- figures" and "-->".

    The pair is down for 0.94 minutes a year. The promise of 99.9999% allows 0.53.

    .. figures
       0.94 = {optimal-pair | minutes a year}
       99.9999% = {--sla=#}
       0.53 = 365 * 24 * 60 * (1 - {--sla=#})

Braces take a number from the flags or the real output of the last ./run command above:

    {ROW | COLUMN}     The first number in a table's cell. COLUMN is its heading, and ROW is another
                       cell of its row, or several with " & " between them.
    {lost # packets}   The number at # in a line, where "..." stands for any text. Each flag counts
                       as a line.
    {TITLE | ...}      Either of those, below a title that begins with TITLE.
    {-1: ...}          The same from the command before that one, or with +1 from the next.
    {links.csv: ...}   The same from a file, which is in doc/files/ or has a path from the root.

All places that fit must agree. The result, after any + - * /, must round to the figure at the
figure's own precision; 5% is 0.05. Units are not compared. There are two other kinds of line:

    dam = {...}        Names a value for the rest of the page.
    1.3 s in RareEvent The very figure, with the unit if one is given, is in that benchmark's row of
                       doc/benchmarks.rst. For a benchmark without a row, its section counts.

Every number in digits needs a citation, unless it is in a literal or is part of a name, such as
IPv6, ns-3, Debian 12 or router 1. A number in words, from two to ten, may have one.
"""

import csv
import re
from decimal import Decimal
from typing import NamedTuple

DIGITS = r"(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?(?:e[-+]?\d+)?%?"
NUMBER = rf"(?<![\w.])(?<![A-Za-z]-)-?{DIGITS}"
WORDS = {
    word: n for n, word in enumerate("two three four five six seven eight nine ten".split(), 2)
}
FIGURE = re.compile(rf"{NUMBER}|\b(?:{'|'.join(WORDS)})\b", re.I)
NAME = re.compile(r"\b(?:Debian|Ubuntu|[Rr]outer)\s\d[\d.]*")

INDENTED = r"(?: {3}.*\n|\n)*"
CONSOLE = rf"\.\. code-block:: console\n({INDENTED})|```console\n((?s:.*?))```"
COMMENT = rf"\.\. figures\n({INDENTED})|<!-- figures\n((?s:.*?))-->"
NOT_PROSE = re.compile(
    rf"^\.\. (?:code-block|toctree)::.*\n{INDENTED}"
    r"|^\.\. .*|^ +:(?!caption|alt)[\w-]+:(?: .*)?$"  # A directive's text and caption are prose.
    r"|(?s:```.*?```)|``[^`]*``|:ref:`\[\d+\] <.*?>`|\]\(.*?\)",
    re.M,
)
MARKDOWN_LITERAL = re.compile(r"(?<![^\s(])`[^`\n]+`(?!_)")


class BadFigure(AssertionError):
    """A figure and its citation disagree, or one lacks the other."""


class Run(NamedTuple):
    """What one ./run command was given, and what it printed."""

    flags: list[str]
    output: str


def to_decimal(figure):
    """The figure's value, whose exponent keeps the precision with which it is written."""
    if figure.lower() in WORDS:
        return Decimal(WORDS[figure.lower()])
    return Decimal(figure.replace(",", "").rstrip("%")).scaleb(-2 * figure.endswith("%"))


def rounds_to(value, figure):
    said = to_decimal(figure)
    return abs(value - said) <= Decimal("0.5").scaleb(said.as_tuple().exponent)


def figures_in(text):
    prose = MARKDOWN_LITERAL.sub(" ", NOT_PROSE.sub(" ", text))
    return FIGURE.findall(NAME.sub(" ", prose))


def lines_below(title, text):
    """The lines from each title that begins so, up to the next line without indentation."""
    parts = re.split(r"\n(?=\S)", text)
    return [line for part in parts if part.startswith(title) for line in part.split("\n")]


def printed_rows(lines, column):
    """For each row of the tables that have this column: its cells, and the one in the column."""
    heading = None
    for line in lines:
        cells = list(re.finditer(r"\S+(?: \S+)*", line))
        if not cells:
            heading = None
        elif heading:
            for cell in cells:
                if cell.start() < heading.end() and heading.start() < cell.end():
                    yield [other[0] for other in cells], cell[0]
        else:
            heading = next((cell for cell in cells if cell[0] == column), None)


def csv_rows(lines, column):
    return [(list(row.values()), row[column]) for row in csv.DictReader(lines) if column in row]


def numbers_in_cells(rows, row):
    cells = [cell for others, cell in rows if set(row.split(" & ")) <= set(others)]
    return [number for cell in cells for number in re.findall(NUMBER, cell)[:1]]


def numbers_in_lines(lines, place):
    pattern = re.escape(" ".join(place.split())).replace(r"\.\.\.", ".*?")
    pattern = pattern.replace(r"\#", rf"(?<![\d.])({DIGITS})(?!\.?\d)")
    return [number for line in lines for number in re.findall(pattern, " ".join(line.split()))]


def benchmark_text(page, name):
    """The benchmark's row with the nameless rows after it, or else the section that names it."""
    for row in re.findall(r"(?m)^ +\* - .*\n(?:(?! +\* - ) +.*\n)*", page):
        if f"``{name}``" in re.split(r"\n +- ", row)[0]:
            return row
    sections = re.split(r"\n.+\n-{3,}\n", page)
    return " ".join(section for section in sections if f"``{name}``" in section)


class Citations:
    """Checks one page, given the project's folder and the results of the page's ./run commands."""

    def __init__(self, root, runs):
        self.root = root
        self.runs = runs
        self.runs_above = 0
        self.names = {}

    def check(self, page):
        start = 0
        for block in re.finditer(f"{CONSOLE}|{COMMENT}", page):
            lines = (block[3] or block[4] or "").splitlines()
            self.check_text(page[start : block.start()], filter(None, map(str.strip, lines)))
            commands = (block[1] or block[2] or "").replace("\\\n", " ")
            self.runs_above += len(re.findall(r"(?m)^ *\$ .*\./run ", commands))
            start = block.end()
        self.check_text(page[start:], [])

    def check_text(self, text, citations):
        figures = figures_in(text)
        for citation in citations:
            left, equals, expression = citation.partition(" = ")
            if equals and left.isidentifier() and left.lower() not in WORDS:
                self.names[left] = self.evaluate(expression)
                continue
            figure = left.split()[0]
            while figures and figures[0] != figure and figures[0].lower() in WORDS:
                figures.pop(0)
            if figures[:1] != [figure]:
                raise BadFigure(f"'{citation}' is not for the text's next figure: {figures[:1]}")
            figures.pop(0)
            if not equals:
                self.check_benchmark(citation, text)
            elif not rounds_to(value := self.evaluate(expression), figure):
                raise BadFigure(f"'{citation}' is wrong: the source gives {value}")
        if uncited := [figure for figure in figures if figure.lower() not in WORDS]:
            raise BadFigure(f"{uncited[0]} has no citation, in:\n{text}")

    def check_benchmark(self, citation, text):
        figure, _, name = citation.rpartition(" in ")
        page = (self.root / "doc" / "benchmarks.rst").read_text(encoding="utf-8")
        row = benchmark_text(re.sub(r"\* -\n", "  -\n", page), name)
        pattern = rf"(?<![\w.,]){re.escape(figure)}(?![\w%]|[.,]\d)"
        for where, words in ("the text", text), (f"the row of {name}", row):
            if not figure or not re.search(pattern, " ".join(words.split())):
                raise BadFigure(f"'{citation}' is wrong: {where} lacks that figure")

    def evaluate(self, expression):
        """The value of arithmetic on constants, names and at least one source."""
        values, cited = [], []

        def substitute(token):
            if token[1] or token[0] in self.names:
                cited.append(token[0])
                values.append(self.look_up(token[1]) if token[1] else self.names[token[0]])
            elif token[0].isidentifier():
                raise BadFigure(f"'{token[0]}' has not been given a value")
            else:
                values.append(to_decimal(token[0]))
            return f"v[{len(values) - 1}]"

        code = re.sub(rf"\{{(.*?)\}}|{DIGITS}|\w+", substitute, expression)
        if not cited or not re.fullmatch(r"(?:v\[\d+\]|[-+*/() ])+", code):
            raise BadFigure(f"'{expression}' is not arithmetic on a source")
        return eval(code, {"v": values})

    def look_up(self, reference):
        source, place = re.fullmatch(r"(?:([-+]\d+|\S+\.\w+): )?(.*)", reference).groups("0")
        *parts, last = place.split(" | ")
        row = None if "#" in last or not parts else parts.pop()
        lines = lines_below(" | ".join(parts), self.read(source))
        if row is None:
            numbers = numbers_in_lines(lines, last) if "#" in last else []
        else:
            read_rows = csv_rows if source.endswith(".csv") else printed_rows
            numbers = numbers_in_cells(read_rows(lines, last), row)
        values = set(map(to_decimal, numbers))
        if len(values) != 1:
            raise BadFigure(f"{{{reference}}} must give one number, but gives {numbers}")
        return values.pop()

    def read(self, source):
        if "." in source:
            folder = self.root if "/" in source else self.root / "doc" / "files"
            return (folder / source).read_text(encoding="utf-8")
        index = self.runs_above - 1 + int(source)
        if not 0 <= index < len(self.runs):
            raise BadFigure(f"There is no command at {source}, with {self.runs_above} above")
        return "\n".join([*self.runs[index].flags, self.runs[index].output])
