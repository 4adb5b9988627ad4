"""Reading one entry as the answer to one step, or saying why it cannot be read."""

from __future__ import annotations

import re
from collections.abc import Callable
from datetime import date, time, timedelta
from weakref import WeakKeyDictionary

from grader.reading.answer import TWICE, Answer, Raw, UnreadableError, quoted, raw_text, tidy
from grader.reading.bars import find_bars
from grader.reading.names import Names, designation
from grader.reading.numbers import EXAMPLE, find_number, plain_number, result_of
from grader.reading.own_part import own_parts
from grader.reading.roles import is_a_diameter
from grader.reading.verdicts import find_verdict
from grader.reading.vocabulary import DIAMETER, says_absent, says_infinite
from grader.reading.worded import find_worded_number
from solver.expr import same
from solver.scheme import Scheme
from solver.steps import Step
from solver.task import Task
from solver.text import Message, _
from solver.units import Unit

LONGEST_ENTRY = 2000

_ABSENT = Answer(None)
_MONTH = (
    r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|січ|лют|бер|кві|тра|чер|лип|сер|вер|жов"
    r"|лис|гру|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек)[^\W\d]{0,6}\.?"
)
_DATE = re.compile(
    rf"\d\d?[ ./-]{_MONTH}(?:[ ./-]\d{{2,4}})?|{_MONTH}[ ./-]?\d{{2,4}}"
    r"|(?:\d\d\.\d\d\.\d\d(?:\d\d)?|\d\d?/\d\d?/\d{2,4}|\d{4}-\d\d-\d\d)(?:[ T][\d:]+)?"
    r"|\d\d?:\d\d(?::\d\d)?",
    re.IGNORECASE,
)
_SPREADSHEET_ERROR = re.compile(r"#[^\W\d][\w/]*[!?]|#N/A|#Н/Д|#{3,}|Err:\d+")
_COUNTED = re.compile(rf"\d ?{DIAMETER} ?\d", re.IGNORECASE)
_NAMES: WeakKeyDictionary[Task, dict[str, Names]] = WeakKeyDictionary()


def read_answer(raw: Raw, step: Step, scheme: Scheme) -> Answer | None:
    """What the entry says, or None if it is blank. Raises `UnreadableError`."""
    if step.kind == "number":
        return _thickest_bar(raw, step) or _step_number(raw, step, scheme)
    if step.kind == "truth":
        return _read(
            raw,
            lambda text: _verdict(text, step),
            lambda: _("“{entry}” cannot be read as a verdict. Write yes or no.", entry=quoted(raw)),
        )
    known = _NAMES.setdefault(scheme.task, {})
    if step.id not in known:
        known[step.id] = Names(step, scheme.task.constants)
    names = known[step.id]
    return _read(raw, lambda text: _name(text, names), lambda: _not_a_name(raw, names))


def read_number(raw: Raw, unit: Unit, decimal_comma: bool) -> Answer | None:
    """A number in `unit` unless it names another. `decimal_comma` settles only `1,250`."""
    if isinstance(raw, date) and raw.month >= 10 and raw.day > 1:
        # Only 25.11 becomes 25 November. But 1 May may be 1.5 or 1.05, and 1 October 10.25.
        raw = f"{raw.day}.{raw.month}"
    return plain_number(raw_text(raw), unit, decimal_comma) or _read(
        raw,
        lambda text: find_number(text, unit, decimal_comma, raw) or _absent(text),
        lambda: _not_a_number(raw, unit),
    )


def _step_number(raw: Raw, step: Step, scheme: Scheme) -> Answer | None:
    if not isinstance(raw, str):
        return read_number(raw, step.unit, scheme.decimal_comma)

    def find(text: str) -> Answer | None:
        if _DATE.fullmatch(text) or text.startswith("="):
            return find_number(text, step.unit, scheme.decimal_comma, raw)
        if says_infinite(result_of(text)) and not _may_not_apply(step):
            return None
        found = [
            find_worded_number(part, step, scheme.decimal_comma, raw) or _absent(part)
            for part in own_parts(text, step, scheme.task)
        ]
        answers = [answer for answer in found if answer]
        return _agreed(answers) if answers and len(answers) == len(found) else None

    return plain_number(raw.strip(), step.unit, scheme.decimal_comma) or _read(
        raw, find, lambda: _not_a_number(raw, step.unit)
    )


def _may_not_apply(step: Step) -> bool:
    """Whether the step, or any that it rests on, has a condition."""
    waiting, seen = [step], {step.id}
    while waiting:
        if (one := waiting.pop()).when is not None:
            return True
        for node in (node for tree in one.expressions() for node in tree.walk()):
            if isinstance(node, Step) and node.id not in seen:
                seen.add(node.id)
                waiting.append(node)
    return False


def _read(
    raw: Raw, find: Callable[[str], Answer | None], advice: Callable[[], Message]
) -> Answer | None:
    text = raw_text(raw)
    tidied = tidy(text[:LONGEST_ENTRY])
    if max(len(text), len(tidied)) > LONGEST_ENTRY:
        raise UnreadableError(
            _("“{entry}” is too long to be one answer. Write the result alone.", entry=quoted(raw))
        )
    if isinstance(raw, date | time | timedelta):
        raise UnreadableError(_made_a_date(raw))
    answers = []
    # A leading apostrophe is how a spreadsheet is told to leave an entry alone.
    for entry in filter(None, (part.lstrip("'") for part in tidied.split(TWICE))):
        answer = find(entry)
        if answer is None:
            raise UnreadableError(_spreadsheet_fault(entry) or advice())
        answers.append(answer)
    agreed = _agreed(answers) if answers else None
    if answers and agreed is None:
        raise UnreadableError(
            _(
                "This step is answered more than once, differently: {entries}. Keep one answer.",
                entries=[f"“{quoted(part)}”" for part in text.split(TWICE)[:5]],
            )
        )
    return agreed


def _thickest_bar(raw: Raw, step: Step) -> Answer | None:
    """Asked for a diameter, students name the whole set: `2Ø28 + 2Ø25`."""
    if not is_a_diameter(step):
        return None
    text = tidy(raw_text(raw)[:LONGEST_ENTRY])
    bars = find_bars(text) if TWICE not in text and _COUNTED.search(text) else None
    if bars is None:
        return None
    return read_number(f"{step.unit.from_si(bars.properties['d_max']):g}", step.unit, False)


def _agreed(answers: list[Answer]) -> Answer | None:
    """The finest, if the others only repeat it."""
    finest = min(answers, key=lambda answer: answer.resolution)
    return finest if all(other is finest or _repeats(other, finest) for other in answers) else None


def _repeats(other: Answer, finest: Answer) -> bool:
    """Exactly, or rounded to three figures or more."""
    if type(other.value) is not type(finest.value):
        return False
    if isinstance(other.value, float) and abs(other.value) >= 100 * other.resolution > 0:
        return bool(abs(other.value - finest.value) <= other.resolution * 0.500001)
    return bool(same(other.value, finest.value))


def _absent(text: str) -> Answer | None:
    # A reason may follow, as long as it names no value.
    said, _comma, reason = result_of(text).partition(", ")
    is_absent = says_absent(said) and (
        not reason or (" " in said and not re.search("[0-9]", reason))
    )
    return _ABSENT if is_absent else None


def _verdict(text: str, step: Step) -> Answer | None:
    verdict = find_verdict(text, f"{step.id} {step.title}")
    return _absent(text) if verdict is None else Answer(verdict)


def _name(text: str, names: Names) -> Answer | None:
    if not names.takes_bars:
        text = names.last_adopted(text)
        if names.is_in_doubt(text):
            return None
    found = names.find(text) or (names.takes_bars and find_bars(text))
    if found:
        return Answer(found)
    if absent := _absent(text):
        return absent
    if names.takes_bars or _spreadsheet_fault(text):
        return None
    found = names.find_inflected(text) or (not names.words and designation(text))
    return Answer(found) if found else None


def _spreadsheet_fault(text: str) -> Message | None:
    if _DATE.fullmatch(text):
        return _made_a_date(text)
    if text.startswith("="):
        return _(
            "“{entry}” is a formula saved without its result. Type the result itself.",
            entry=quoted(text),
        )
    if _SPREADSHEET_ERROR.fullmatch(text):
        return _(
            "“{entry}” is a spreadsheet's error, not a value. Type the result itself.",
            entry=quoted(text),
        )
    return None


def _made_a_date(raw: Raw) -> Message:
    return _(
        "“{entry}” is a date or a time: the spreadsheet probably changed what was typed. "
        "Type it again with an apostrophe in front, like '1.5.",
        entry=quoted(raw),
    )


def _not_a_number(raw: Raw, unit: Unit) -> Message:
    if not unit.name:
        return _(
            "“{entry}” cannot be read as a number. Write one result, like {example}.",
            entry=quoted(raw),
            example=EXAMPLE,
        )
    return _(
        "“{entry}” cannot be read as a number. Write one result, like {example} or "
        "{example} {unit}.",
        entry=quoted(raw),
        example=EXAMPLE,
        unit=unit,
    )


def _not_a_name(raw: Raw, names: Names) -> Message:
    if names.takes_bars:
        # No bar is rolled in 15 mm, so the example is never the answer.
        return _(
            "“{entry}” cannot be read as bars. Write their number and their diameter in mm, "
            "like 3Ø15 or 3d15.",
            entry=quoted(raw),
        )
    if names.words:
        return _(
            "“{entry}” cannot be read. Write one of: {words}.",
            entry=quoted(raw),
            words=[_(word) for word in names.words],
        )
    return _(
        "“{entry}” cannot be read as a name. Write one name, as the method page prints it.",
        entry=quoted(raw),
    )
