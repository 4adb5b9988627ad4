"""Answers as lines of `N = 2776,9 кН`, or as a JSON object."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from grader.files.adoptions import with_adoptions
from grader.files.entry import TOKEN, Course, Draft
from grader.files.grid import clean
from grader.files.headers import NAME_FIELDS, field_of
from grader.files.labels import MENTIONED
from grader.files.leads import in_unit_of, is_another_value
from grader.files.sentences import (
    Said,
    Weight,
    answers_in,
    is_a_formula,
    labelled,
    weightiest,
)
from grader.reading import Raw, raw_text
from grader.reading.answer import quoted
from grader.reading.arithmetic.tokens import unit_of
from grader.reading.arithmetic.wrapping import joined
from grader.reading.reader import LONGEST_ENTRY
from grader.reading.statements import is_one_statement
from solver.errors import InputError
from solver.text import _

_PARTICULARS = (*NAME_FIELDS, "email", "id", "variant", "task", "token", "group")
_SEPARATOR = re.compile("[=≈＝:]")
_GAP = re.compile(r" [-–—] |\s+(?=[-−–+№#]?\s?[0-9])")
_NEXT_ANSWER = re.compile(r"[;,](?![0-9])\s{0,3}(?=([^\s=;,]{1,30}) ?=)")
_FIRST_CELL = re.compile(r"\|?([^=≈:;|\t]{1,300})[:;|\t](?!\s*=)")
_EQUALS_IN_WORDS = re.compile(
    r" (?:is(?: equal to)?|equals|дорівнює|рівн[аеи]й?|становить|складає|рав(?:ен|н[аоы])"
    r"|составляет) (?=[-−]?[0-9])"
)
_COMMENT = ("#", "//")
_LONGEST_LABEL = 300


def read_lines(text: str, course: Course) -> list[Draft]:
    lines = _unwrapped((raw_text(clean(line)) for line in text.split("\n")), course)
    all_said = (said for line in lines for said in _said_in(line, course))
    return _drafts(with_adoptions(all_said, course), course)


def _unwrapped(lines: Iterable[str], course: Course) -> Iterator[str]:
    """Each line with those that carry on its formula, or that hold only its unit."""
    above = ""
    for line in filter(None, lines):
        whole = None
        if len(above) < LONGEST_ENTRY and not above.startswith(_COMMENT):
            whole = joined(above, line)
            if "=" in above and above[-1].isdigit() and unit_of(line.rstrip(".")):
                whole = None if course.is_id(line) else f"{above} {line}"
        if whole and not any(_is_known(label, course) for label, _ in pairs_in(line, course)):
            above = whole
            continue
        yield above
        above = line
    yield above


def _is_known(label: str, course: Course) -> bool:
    return bool(particular(label, course)) or course.is_known(label)


def _said_in(line: str, course: Course) -> Iterator[Said]:
    if line.startswith(_COMMENT) and not TOKEN.search(line):
        return
    written, line = line, line if "=" in line else _EQUALS_IN_WORDS.sub(" = ", line)
    pairs = list(pairs_in(line, course))
    known = [label for label, _value in pairs if _is_known(label, course)]
    signs = sum(map(line.count, "=≈"))
    worded: list[Said] = []
    # A line such as `N_Rd: N = 2075 < 2325` is all one answer.
    first = _FIRST_CELL.match(line)
    cell = first[1].strip() if first else ""
    is_one_answer = bool(cell) and (cell in known or course.is_id(cell))
    is_plain = len(known) == len(pairs) == 1 and is_one_statement(raw_text(pairs[0][1]))
    if signs > len(known) and not (is_one_answer or is_plain):
        worded = [
            Said(label, clean(value), weight, in_sentence=True)
            for label, value, weight in answers_in(line, course)
            if label not in known
        ]
    for label, value in pairs:
        if not worded or label in known:
            weight = Weight.MENTIONED if is_a_formula(value) else Weight.STATED
            if before := _words_before(label, line, course):
                value = in_unit_of(before, label, value, course)
                weight = Weight.SUPPOSED if is_another_value(before, label, course) else weight
            yield Said(label, value if is_one_answer else labelled(label, value, course), weight)
    yield from worded
    if not known and not worded and any(map(str.isalnum, line)):
        yield Said("", written)


def _words_before(label: str, line: str, course: Course) -> str:
    """They are part of the label in `Storey height h`, and before it in `Assume: phi`."""
    if " " not in label and line.startswith(label):
        return ""
    if all(match.doubt == MENTIONED for match in course.steps_named(label).values()):
        return label.rpartition(" ")[0] + " "
    found = re.search(rf"(?<!\w){re.escape(label)} ?=", line)
    return line[: found.start()] if found else ""


def pairs_in(line: str, course: Course) -> Iterator[tuple[str, Raw]]:
    """The labels and values on one line, which may be `b = 40; h = 40`."""
    line = raw_text(clean(line))
    if token := TOKEN.search(line):
        yield "token", token[1]
    elif not line.startswith(_COMMENT):
        start = 0
        for gap in _NEXT_ANSWER.finditer(line):
            if "=" in line[start : gap.start()][:_LONGEST_LABEL] and course.steps_named(gap[1]):
                yield from _pair(line[start : gap.start()], course)
                start = gap.end()
        yield from _pair(line[start:], course)


def particular(label: str, course: Course) -> str | None:
    """The field that a label such as `Name` or `Варіант` stands for."""
    field = None if course.is_id(label) else field_of(label)
    return field if field in _PARTICULARS else None


def _pair(line: str, course: Course) -> Iterator[tuple[str, Raw]]:
    head = line[:_LONGEST_LABEL]
    separator = _SEPARATOR.search(head)
    if separator and separator[0] == ":" and (equals := head.find("=")) > 0:
        # In `Design force: N = 2777` the label is the part before the equals sign.
        label = head[separator.end() : equals].strip()
        if course.steps_named(label) and not course.is_id(head[: separator.start()].strip()):
            yield label, clean(line[equals + 1 :])
            return
    cut = separator or _GAP.search(head)
    if cut is None:
        return
    label, value = " ".join(head[: cut.start()].split()), line[cut.end() :].rstrip("; \t")
    if not label or not (separator or course.steps_named(label) or particular(label, course)):
        return
    yield label, clean(value.removeprefix("=") if cut[0] == ":" else value)


def _drafts(all_said: Iterable[Said], course: Course) -> list[Draft]:
    """A second task or a second name starts a new draft."""
    drafts = [Draft()]
    answers: list[list[Said]] = [[]]
    for said in all_said:
        label, value, draft = said.label, said.value, drafts[-1]
        if not label:
            draft.unused.append(quoted(value))
            continue
        if (field := particular(label, course)) is None:
            answers[-1].append(said)
            continue
        text = " ".join(raw_text(value).split())
        if answers[-1] and text and draft.about.get(field, text) != text:
            if field in ("task", "token"):
                kept = (*NAME_FIELDS, "email", "id")
                draft = Draft(about={k: v for k, v in draft.about.items() if k in kept})
            else:
                draft = Draft(about={"task": draft.about.get("task", "")})
            drafts.append(draft)
            answers.append([])
        if text:
            draft.about[field] = text
    for draft, own in zip(drafts, answers, strict=True):
        counted, supposed = weightiest(own, course)
        draft.unused += (quoted(f"{said.label} = {raw_text(said.value)}") for said in supposed)
        draft.values = [(said.label, said.value, "") for said in counted]
        draft.in_sentences = {said.label for said in counted if said.in_sentence}
        draft.in_sentences -= {said.label for said in counted if not said.in_sentence}
        # `b = h = 40` answers h as well, unless it has a line of its own.
        labels = {label for label, _value, _unit in draft.values}
        for label, value, _unit in list(draft.values):
            other, equals, rest = raw_text(value).partition("=")
            other = other.strip()
            chained = equals and course.is_id(label) and course.is_id(other)
            if chained and other not in labels and course.steps_named(other):
                draft.values.append((other, clean(rest), ""))
    return drafts


def read_json(text: str, course: Course, file: str) -> list[Draft] | None:
    """None if the text does not set out to be JSON."""
    if not re.match(r'\s*(?:\[\s*)?\{\s*["\'}]', text[:1000]):
        return None
    try:
        # Objects become tuples of pairs, so that a key given twice is not lost.
        document = json.loads(text, object_pairs_hook=tuple, parse_constant=str, parse_int=_whole)
        objects = document if isinstance(document, list) else [document]
        return [_object(pairs, course) for pairs in objects if isinstance(pairs, tuple)]
    except (ValueError, RecursionError) as error:
        raise InputError(
            _(
                "{file}, line {row}: this is not valid JSON. Write it like {example}.",
                file=file,
                row=getattr(error, "lineno", 1),
                example='{"N": "123.4", "bars": "3d15"}',
            )
        ) from None


def _whole(digits: str) -> int | str:
    return int(digits) if len(digits) < 16 else digits


def _object(pairs: tuple[tuple[str, Any], ...], course: Course) -> Draft:
    draft = Draft()
    for key, value in pairs:
        label = raw_text(clean(key))
        if label == "answers" and isinstance(value, tuple):
            draft.values += [_value(name, inner) for name, inner in value]
        elif label in ("answers", "steps") and isinstance(value, list):
            steps = (step for step in value if isinstance(step, tuple))
            draft.values += [_value(str(dict(step).get("id", "")), step) for step in steps]
        elif field := particular(label, course):
            draft.about[field] = raw_text(_value(label, value)[1]).removeprefix("stepmark:")
        elif not isinstance(value, tuple) or course.steps_named(label):
            draft.values.append(_value(label, value))
    return draft


def _value(label: str, value: Any) -> tuple[str, Raw, str]:
    unit = ""
    if isinstance(value, tuple) and "value" in (parts := dict(value)):
        value, unit = parts["value"], raw_text(clean(str(parts.get("unit") or "")))
    if isinstance(value, tuple | list):
        value = json.dumps(value, ensure_ascii=False)
    return raw_text(clean(label)), clean(value), unit
