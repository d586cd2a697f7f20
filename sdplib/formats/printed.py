"""Rows as programs print them: nested lists, dicts, ``1 -- 2``, ``1: 2 3``, R's matrices."""

from __future__ import annotations

import re
import sys
from typing import NamedTuple

from .labels import Row

_Lines = list[tuple[int, str]]
MAX_DEPTH = 8

_WRAPPER = re.compile(
    r"(?s)(?:Out\[\d+\][:=]\s*|\w+\s*=\s*)?"
    r"(?:(?:\w+View|(?:np\.)?array|dict|list|set)\((.*?)(?:, dtype=\w+)?\)|Graph\[(.*)\]|(.*?));?"
)
_QUOTED = r""""[^"\n]*+"|'[^'\n]*+'"""
_END = rf"""({_QUOTED}|\w[\w.]*+)"""
_ARROW = re.compile(
    rf"{_END}(?:\s*+(?:<->|--?>|--|[→↔—–\uf3d4\uf3d5]|\\\[(?:Und|D)irectedEdge\])\s*+|\s++-\s++"
    rf"|(?<=\d)-(?=\d++$)){_END}"
)
# A colon within a word, as in chr1:5, belongs to a label.
_KEYED = re.compile(
    r"([^\s:,;]++) ?:(?=[\s\[{(]|(?<=\d:)[\d\s,]*+$|$)\s*+[\[{(]?([^:\[\]{}()]*+)[\]})]?[,;]?"
)


class Printed(NamedTuple):
    rows: list[Row]
    keyed: bool = False  # each row is a vertex and its neighbors


class _Group(NamedTuple):
    """What stands between two brackets. Of a dictionary, `items` has the values."""

    line: int
    items: list[str | _Group]
    keys: list[str | _Group]


def rows_of(lines: _Lines) -> Printed | None:
    """The rows, if all the text follows one of the notations."""
    whole = _WRAPPER.fullmatch("\n".join(line for _, line in lines))
    assert whole
    text, first = (whole[1] or whole[2] or whole[3] or "").strip(), lines[0][0]
    return _arrows(text, first) or _nested(text, first) or _keyed(lines) or _r_matrix(lines)


def _arrows(text: str, first: int) -> Printed | None:
    enclosed = text[:1] + text[-1:] in ("{}", "[]")
    rows, widths = [], set()
    for number, line in enumerate((text[1:-1] if enclosed else text).split("\n"), first):
        pieces = [piece.strip() for piece in re.split("[,;]", line) if piece.strip()]
        widths.add(len(pieces))
        for piece in pieces:
            if not (edge := _ARROW.fullmatch(piece)):
                return None
            rows.append((number, [_unquoted(end) for end in edge.groups()]))
    is_two_columns = widths == {2} and len(rows) > 2 and not enclosed  # of labels with a dash
    return Printed(rows) if rows and not is_two_columns else None


def _nested(text: str, first: int) -> Printed | None:
    text = re.sub(r"(?:Und|D)irectedEdge(?=\[)", "", text)
    top = _groups(text, first) if text.startswith(("(", "[", "{")) else None
    if top is None or top.keys:
        return None
    outer = top.items[0]
    if len(top.items) == 1 and isinstance(outer, _Group) and not _is_pair(outer):
        top = outer
    elif "\n" in text and len(top.items) != text.count("\n") + 1:
        return None  # two on a line may be the ends of an edge, as in a grid
    groups = [item for item in top.items if isinstance(item, _Group)]
    if len(groups) < len(top.items):
        return None
    if top.keys:
        if len(top.keys) != len(groups):
            return None
        lists = zip(top.keys, groups, strict=True)
        rows = [(g.line, [_label(v) for v in (key, *(g.keys or g.items))]) for key, g in lists]
        return Printed(rows, keyed=True)
    if any(group.keys for group in groups) or all(len(group.items) < 2 for group in groups):
        return None
    return Printed([(group.line, [_label(item) for item in group.items]) for group in groups])


def _groups(text: str, line: int) -> _Group | None:
    """The tree of brackets, unless they are unbalanced or too deep."""
    text = re.sub(r"np\.\w{1,12}\(([^()\n]*+)\)", r"\1", text)
    gap = "" if "," in text else r"\s"  # numpy separates by spaces alone
    stack = [_Group(line, [], [])]
    for match in re.finditer(rf"{_QUOTED}|[^\s,:()\[\]{{}}][^{gap}\n,:()\[\]{{}}]*+|[^ \t,]", text):
        token = match[0].rstrip(" \t")
        if token == "\n":
            line += 1
        elif token in "([{":
            if len(stack) > MAX_DEPTH:
                return None
            stack.append(_Group(line, [], []))
        elif token in ")]}":
            if len(stack) == 1:
                return None
            closed = stack.pop()
            stack[-1].items.append(closed)
        elif token == ":" and stack[-1].items:
            stack[-1].keys.append(stack[-1].items.pop())
        else:
            stack[-1].items.append(_unquoted(token))
    return stack[0] if len(stack) == 1 else None


def _is_pair(group: _Group) -> bool:
    return len(group.items) == 2 and isinstance(group.items[0], str) and not group.keys


def _label(item: str | _Group) -> str:
    if isinstance(item, str):
        return item
    if item.keys or not item.items:
        return "{}"  # an edge's attributes
    return f"({', '.join(map(_label, item.items))})"


def _keyed(lines: _Lines) -> Printed | None:
    rows = []
    for number, line in lines:
        if not (row := _KEYED.fullmatch(line)):
            return None
        gap = r"[,;]" if re.search(r"[,;]\s*\S", row[2]) else r"[,;\s]"
        fields = [row[1], *filter(None, map(str.strip, re.split(gap, row[2])))]
        rows.append((number, [_unquoted(field) for field in fields]))
    return Printed(rows, keyed=True)


def _r_matrix(lines: _Lines) -> Printed | None:
    """Below the line ``[,1] [,2]``, each row starts with its number."""
    if not re.fullmatch(r"(\[,\d++\]\s*+)++", lines[0][1]) or len(lines) < 2:
        return None
    rows = []
    for i, (number, line) in enumerate(lines[1:], start=1):
        mark, *fields = re.findall(rf"{_QUOTED}|\S+", line)
        if mark != f"[{i},]":
            return None
        rows.append((number, [_unquoted(field) for field in fields]))
    return Printed(rows)


def _unquoted(token: str) -> str:
    is_quoted = len(token) > 1 and token[0] == token[-1] and token[0] in "'\""
    return sys.intern(token[1:-1] if is_quoted else token)
