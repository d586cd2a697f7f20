"""Edge lists as people and spreadsheets write them: one edge a line, perhaps with a weight."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections import Counter
from fractions import Fraction

import networkx as nx

from .text import check_size, lines_of

Row = tuple[int, list[str]]  # line number, fields

_END = r"(source|target|from|to|src|dst|dest|destination|head|tail|start|end|origin)"
_VERTEX = r"(node|vertex|id|name|person|endpoint)"
_COLUMN_NAME = re.compile(
    rf"{_END}([ _.-]?{_VERTEX})?|{_VERTEX}[ _.-]?({_END}|[12abuv])|(from|to)nodeid", re.IGNORECASE
)
_SHORT_NAMES = (["u", "v"], ["i", "j"])
_WEIGHT_NAME = re.compile(r"weights?|w|cost|length|value|count|distance", re.IGNORECASE)
_DECIMAL = re.compile(r"[-+]?(0|[1-9][0-9]{0,17})(\.[0-9]{0,30})?([eE][-+]?[0-9]{1,2})?")
_MISSING = re.compile(r"nan?|n/a|null|none|-?inf(inity)?|#N/A|#[A-Z/0]+[!?]", re.IGNORECASE)
_NUMBER = re.compile(r"[-+]?([0-9][0-9.,' \u00a0\u202f]*|[.,][0-9]+)([eE][-+]?[0-9]+)?|\{.*\}")


def parse(text: str, header: bool | None = None) -> nx.Graph:
    """The graph, with integer labels if all labels are integers, in order of appearance."""
    rows = _rows(text)
    if header is None:
        header = _has_header(rows)
    if header:
        rows = _ends_first(rows[0], rows[1:])
    if not rows:
        raise ValueError("there are no edges, only a header")
    if (
        not header
        and all(len(row) == len(rows) and {*row} <= {"0", "1"} for _, row in rows)
        and len(rows) > 1
    ):
        raise ValueError("this looks like an adjacency matrix; list the edges, one on each line")
    for number, fields in rows:
        _check_row(number, fields)
    vertex = _vertices(rows)
    check_size(len(vertex), "the file has")
    return nx.Graph([(vertex[fields[0]], vertex[fields[1]]) for _, fields in rows])


def _rows(text: str) -> list[Row]:
    """The table, without comments, empty rows, empty margins and a title."""
    lines = _without_comments([row for row in lines_of(text) if row[1].strip(',; \t"')])
    if not lines:
        raise ValueError("there are no edges: the input is empty or holds only comments")
    delimiter = _delimiter([line for _, line in lines])
    rows = [(number, _split(number, line, delimiter)) for number, line in lines]
    while all(not fields[0] for _, fields in rows):
        rows = [(number, fields[1:]) for number, fields in rows]
    return _without_title(rows)


def _without_comments(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """A line that starts with # or % is a comment, unless labels evidently look like that."""
    tag = r"[#%]\w+"
    first_tag, later_tag = re.compile(rf'"?({tag})'), re.compile(rf'[^\s,;|]+[\s,;|]+"?({tag})')
    labels = {
        match[1]
        for _, line in lines
        if (match := later_tag.match(line)) and not re.match(r'"?[#%]\W', line)
    }

    def is_comment(line: str) -> bool:
        if (first := first_tag.match(line)) and (first[1] in labels or later_tag.match(line)):
            return False
        return bool(re.match(r'"?[#%]|//|```|sep=.$', line)) and not _MISSING.match(line)

    return [(number, line) for number, line in lines if not is_comment(line)]


def _delimiter(lines: list[str]) -> str:
    """Semicolons and tabs go first, because a comma beside them is a decimal comma."""
    bare = [re.sub(r'"[^"]*"|\{.*\}', "_", line) for line in lines[-200:]]
    for delimiter in ";\t|,":
        if 2 * sum(delimiter in line for line in bare) >= len(bare):
            spaced_weights = all(
                re.fullmatch(r"[^\s,]+ +[^\s,]+ +\d+,\d+", line) for line in bare[1:] or bare
            )
            return " " if delimiter == "," and spaced_weights else delimiter
    return " "


def _split(number: int, line: str, delimiter: str) -> list[str]:
    if delimiter in " \t":
        line = re.sub(r"\s+#\s.*$", "", line)
    if delimiter == " ":
        line = re.sub(r"\s+", " ", re.sub(r"\{.*\}$", "{}", line))  # networkx appends a dict
    elif delimiter == "\t" and re.fullmatch(r"\d+ +\d+", line):
        return line.split()
    try:
        fields = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise ValueError(f"line {number}: {error}") from None
    if line.count('"') % 2 and re.search(rf'(^|{re.escape(delimiter)}) *"', line):
        raise ValueError(f"line {number}: a quotation mark is not closed")
    fields = [field.strip() for field in fields]
    while len(fields) > 1 and not fields[-1]:
        fields.pop()
    return fields


def _without_title(rows: list[Row]) -> list[Row]:
    """Drop opening lines that cannot be part of the table."""
    for start, (_, fields) in enumerate(rows[:6]):
        if _names_columns(fields) and not any(map(_is_numeric_edge, rows[:start])):
            return rows[start:]
    width = Counter(len(fields) for _, fields in rows[::-1]).most_common(1)[0][0]

    def may_be_data(fields: list[str]) -> bool:
        if len(fields) == 1 and " " not in fields[0] and not _is_numeric_edge(rows[-1]):
            return True  # as likely a vertex as a title
        starts_with_number = bool(_NUMBER.fullmatch(fields[0]))
        return len(fields) in (2, width) or starts_with_number or _is_weighted_edge(fields)

    return rows[next((i for i, (_, fields) in enumerate(rows[:6]) if may_be_data(fields)), 0) :]


def _has_header(rows: list[Row]) -> bool:
    (number, first), rest = rows[0], rows[1:]
    if len(first) < 2 or _is_numeric_edge(rows[0]):
        return False
    if _names_columns(first):
        return True
    if len(first) > 2 and not _is_weighted_edge(first) and rest and _is_weighted_edge(rest[0][1]):
        return True
    if any(_NUMBER.fullmatch(field) for field in first[:2]) or not rest:
        return False
    is_short_name = [name.lower() for name in first[:2]] in _SHORT_NAMES
    if (any if is_short_name else all)(map(_is_numeric_edge, rest)):
        return True
    # Names all the way: an edge that touches no other looks just like a header.
    later = {label for _, fields in rest for label in fields[:2]}
    if later.isdisjoint(first[:2]) and len(later) < 2 * len(rest):
        raise ValueError(
            f"line {number}: {first[0]!r}, {first[1]!r} could be column names or an edge. Put a "
            "row 'source, target' in its place or above it, or pass header=True or header=False"
        )
    return False


def _ends_first(header: Row, rows: list[Row]) -> list[Row]:
    """The ends of an edge are the columns named like source and target, or else the first two."""
    number, names = header
    known = [i for i, name in enumerate(names) if _COLUMN_NAME.fullmatch(name)]
    ends = [i for i in known if re.match(_END, names[i], re.IGNORECASE)]
    if len(ends) != 2:
        ends = [i for i, name in enumerate(names) if name and not _WEIGHT_NAME.fullmatch(name)][:2]
    if len(ends) != 2:
        raise ValueError(f"line {number}: the header must name two columns of vertices")
    return [(line, [fields[i] if i < len(fields) else "" for i in ends]) for line, fields in rows]


def _check_row(number: int, fields: list[str]) -> None:
    if len(fields) < 2 or not all(fields[:2]):
        raise ValueError(f"line {number}: expected two vertices, found {' '.join(fields)[:60]!r}")
    if len(fields) > 2 and not _is_weighted_edge(fields):
        raise ValueError(
            f"line {number}: expected two vertices and at most a numeric weight, found "
            f"{len(fields)} fields. Separate names that hold spaces with commas, and give further "
            "columns a header row. Adjacency lists and matrices are not read"
        )
    if re.search("[\udc80-\udcff]", fields[0] + fields[1]):
        raise ValueError(
            f"line {number}: a label is not UTF-8. Save the file as UTF-8, "
            "or pass its code page, such as encoding='cp1252'"
        )


def _vertices(rows: list[Row]) -> dict[str, int | str]:
    """The vertex of each label: integers if all are whole numbers, such as 7, 7.0 or 7e+00."""
    line_of = {label: number for number, fields in rows[::-1] for label in fields[:2]}
    whole = {label: _whole_number(label) for label in line_of}
    words = [label for label, value in whole.items() if value is None]
    if not words:
        return {label: value for label, value in whole.items() if value is not None}
    if len(words) < len(whole) and all(map(_MISSING.fullmatch, words)):
        raise ValueError(f"line {line_of[words[0]]}: {words[0]!r} marks a missing vertex")
    for word in words:  # 01 and 1.000 may or may not be the vertex 1
        match = re.fullmatch(r"0*([0-9]+)([.,]000)?", word)
        if match and match[1] != word and match[1] in whole:
            raise ValueError(
                f"line {line_of[word]}: {word!r} and {match[1]!r} may be one vertex or two; "
                "spell each vertex in one way, or put a letter before the numbers"
            )
    return {label: label for label in line_of}


def _whole_number(label: str) -> int | None:
    plain = unicodedata.normalize("NFKC", label)
    if not _DECIMAL.fullmatch(plain) or plain.endswith(".000"):  # perhaps a thousands separator
        return None
    value = Fraction(plain)
    return int(value) if value.denominator == 1 else None


def _names_columns(fields: list[str]) -> bool:
    return len(fields) >= 2 and sum(bool(_COLUMN_NAME.fullmatch(name)) for name in fields) >= 2


def _is_numeric_edge(row: Row) -> bool:
    return len(row[1]) >= 2 and all(_NUMBER.fullmatch(field) for field in row[1][:2])


def _is_weighted_edge(fields: list[str]) -> bool:
    return len(fields) == 3 and bool(_NUMBER.fullmatch(fields[2]))
