"""The words that bear on each value: its clause, its sentence, its row and its heading."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from grader.notes.mentions import cues
from grader.notes.mentions.mention import Mention
from grader.notes.mentions.stretch import Stretch
from grader.notes.naming.words import RIVALS, terms_in

# How much a word counts, by where it stands.
OWN, GLOSS, NEAR, FAR = 1.0, 0.8, 0.5, 0.25

_FULL_STOP = re.compile(r"(?<!\b[тпгр])(?<!табл)(?<!рис)(?<!шт)[.!?](?:\s+(?![а-яіїєa-z]{2})|$)")
_GLOSS = re.compile(
    r"\s*(?:[-–—(]\s*)([^.;:)]*)|\s*((?:(?:for|для) (?:the )?)?(?:[^\W\d]{3,}\s*){1,3})"
)
_COUNTED = re.compile(r"(?: [^\W\d]{4,}){1,2}| ?(?:шт|pcs)")
_TOPIC = re.compile(r"(?:[\d.)]+ ?)?(?:[^\s.:]+ ){0,5}[^\s.:]+[.:](?: |$)")
_LAST_WORD = re.compile(r"(?<![^\W\d])[^\W\d]{1,30} ?$")
_STIRRUPS_AT = re.compile(r"(?:links|stirrups|ties|bars) at $", re.IGNORECASE)
_OF_A_BAR = re.compile(r" (?:dia|bars?\b|wires?\b|links|stirrups|ties)")
_NUMBERING = re.compile(r"\d{1,2}(?:\.\d{1,2})*")
_ENDS_A_CLAUSE = re.compile("[.;,:)]")
_ROLES = {
    "diameter": "diameter",
    "count": "number bar",
    "spacing": "spacing",
    "smaller": "smaller width side",
    "larger": "larger depth length side",
    "side": "side",
}


def in_context(stretches: Sequence[Stretch]) -> tuple[list[Mention], int]:
    """The mentions in order, and how many times in all the note says that a check fails."""
    reader = _Reader()
    for stretch in stretches:
        reader.read(stretch)
    return reader.mentions, reader.failures


class _Reader:
    def __init__(self) -> None:
        self.mentions: list[Mention] = []
        self.headings: list[tuple[int, str]] = []
        # The words since the last value, those of the sentence so far, and of the one before.
        self.clause = self.sentence = self.earlier = ""
        self.sentences = self.failures = self.retries = 0
        self.is_over = self.is_adopting = False
        # A short sentence that opens a paragraph and serves as its heading.
        self.topic, self.topic_age = "", 0

    def read(self, stretch: Stretch) -> None:
        if stretch.is_heading:
            self._head(" ".join(stretch.words))
            if not stretch.values:
                self.retries += bool(cues.RETRIES.search(stretch.words[0]))
                return
        self.topic_age += 1
        if not stretch.cell and (topic := _TOPIC.match(stretch.words[0])) and terms_in(topic[0]):
            self.topic, self.topic_age = topic[0], 0
        glossed = ""
        # The word just before a value is that value's, and explains no earlier one.
        ends = [
            *(_LAST_WORD.sub("", words) for words in stretch.words[1:-1]),
            stretch.words[-1],
            "",
        ]
        ends = ends[: len(stretch.words)]
        for words, mentions, after in zip(stretch.words, [*stretch.values, []], ends, strict=True):
            self._pass(words, stretch)
            # Words that explain the value before them do not name the next.
            if glossed and re.search(r"[.;,:)]| (?:and|і|й|та|и) ", self.clause):
                self.clause = self.clause.replace(glossed, "", 1)
            glossed = _gloss(after)[1] if mentions else ""
            for mention in mentions:
                self._place(mention, stretch, after)
            if mentions:
                self.clause = ""
        self.is_over = self.is_over or not stretch.words[-1].rstrip().endswith((":", ","))

    def _head(self, text: str) -> None:
        number = _NUMBERING.match(text)
        level = number[0].count(".") + 1 if number else 3
        if not number and all(depth == 3 for depth, _text in self.headings):
            self.headings.clear()
        self.headings = [*(one for one in self.headings if one[0] < level), (level, text)]
        self.clause = self.sentence = self.earlier = self.topic = ""
        self.is_adopting = False
        self.sentences += 1

    def _pass(self, words: str, stretch: Stretch) -> None:
        self.failures += bool(cues.FAILS.search(words))
        self.retries += bool(cues.RETRIES.search(words))
        for at, piece in enumerate(_FULL_STOP.split(words)):
            self.is_over = self.is_over or at > 0
            if not terms_in(piece) and not cues.ADOPTS.search(piece):
                self.clause += piece
                continue
            if self.is_over:
                self.earlier = self.earlier if stretch.cell else self.sentence
                self.clause = self.sentence = ""
                self.is_over = self.is_adopting = False
                self.sentences += 1
            self.clause = f"{self.clause} {piece}"[-400:]
            self.sentence = f"{self.sentence} {piece}"[-800:]
            self.is_adopting = self.is_adopting or bool(cues.ADOPTS.search(piece))

    def _place(self, mention: Mention, stretch: Stretch, after: str) -> None:
        clause = self.clause
        if stretch.cell and (stretch.row.strip() or stretch.column):
            at = next(at for at, found in enumerate(stretch.values) if mention in found)
            clause = f"{stretch.row} {stretch.words[at]}"
        last = self.mentions[-1] if self.mentions else None
        if last and last.line == mention.line:
            _go_on_from(last, mention, clause, self.sentences)
        if not mention.chain and not mention.role and mention.number:
            said = terms_in(" ".join(clause.split()[-2:])) | terms_in(" ".join(after.split()[:1]))
            if mention.number.value > 6 and ("spacing" in said or _STIRRUPS_AT.search(clause)):
                mention.role = "spacing"
            elif mention.unit == "mm" and _OF_A_BAR.match(after):
                mention.role = "diameter"
        heading = self.headings[-1][1] if self.headings else ""
        near = [
            (FAR, self.earlier),
            *((FAR, text) for _level, text in self.headings),
            (NEAR, heading),
            (NEAR - 0.05, self.topic if self.topic_age < 6 else ""),
            (FAR if self.is_over or stretch.cell else NEAR, self.sentence),
            (GLOSS, stretch.group),
            (GLOSS, stretch.column),
            _gloss(after),
            (GLOSS, clause),
            (OWN, clause if stretch.cell else _last_part(clause)),
        ]
        mention.terms = _weighed(near)
        mention.terms.update(dict.fromkeys(_ROLES.get(mention.role, "").split(), GLOSS))
        if mention.name.isdigit() and (counted := _COUNTED.match(after)):
            mention.terms |= dict.fromkeys(("number", *terms_in(counted[0])), OWN)
        if last and _is_their_area(last, mention, self.sentences):
            mention.terms |= dict.fromkeys(("provided", "steel", "area"), GLOSS)
        mention.place, mention.sentence = len(self.mentions), self.sentences
        mention.before = clause
        places = {term for term in terms_in(stretch.row) if term.startswith("#")}
        rivals = (RIVALS.get(term, ()) for term in terms_in(stretch.column) | places)
        mention.row_terms = terms_in(stretch.row)
        mention.column_rivals = frozenset().union(*rivals)
        mention.chapter = tuple(text for _level, text in self.headings)
        mention.failures, mention.retries = self.failures, self.retries
        # A cell that says what it holds is not bound by the limits in the cell beside it.
        own = clause.removeprefix(stretch.row) if any(map(terms_in, stretch.words)) else clause
        adopts = [match.end() for match in cues.ADOPTS.finditer(own)]
        mention.is_bound |= bool(cues.BOUNDS.search(own[max([0, *adopts]) :][-45:]))
        mention.is_condition = bool(mention.chain and cues.CONDITION.search(clause[-12:]))
        is_adopting = self.is_adopting and not self.is_over and not mention.is_compared
        mention.is_adopted |= is_adopting and not mention.is_bound
        self.mentions.append(mention)


def _go_on_from(last: Mention, mention: Mention, clause: str, sentence: int) -> None:
    """As in “= 48.8 min, say 48 min”, “Ø6 at 150” and «крок 150 мм, посередині 300 мм»."""
    if mention.chain or mention.role or not (mention.number and last.number):
        return
    if last.terms.get("diameter", 0.0) >= GLOSS and re.search(r"(?:\bat|@)\s*$", clause):
        mention.role = "spacing"
    elif mention.unit != last.unit:
        return
    elif last.role == "spacing" and last.sentence == sentence:
        mention.role = "" if terms_in(clause) & RIVALS["spacing"] else "spacing"
    elif last.chain and cues.ADOPTS.search(clause[-25:]):
        is_near = abs(mention.number.value - last.number.value) < 0.3 * abs(last.number.value)
        if is_near and len(terms_in(cues.ADOPTS.sub("", clause))) <= 1:
            mention.symbol = mention.symbol or last.symbol


def _is_their_area(last: Mention, mention: Mention, sentence: int) -> bool:
    """As in `4Ø20 (12,56 см²)`."""
    is_of_bars = last.role in ("diameter", "spacing") and sentence - last.sentence <= 1
    return (
        is_of_bars and not mention.symbol and bool(re.match(r"(?:см|мм|cm|mm)\^?2", mention.unit))
    )


def _last_part(clause: str) -> str:
    parts = [part for part in re.split("[;,]", clause) if terms_in(part)]
    return parts[-1] if parts else ""


def _gloss(after: str) -> tuple[float, str]:
    """As in `= 252 кН·м – момент у прольоті` and “at 100 mm centres”."""
    match = _GLOSS.match(after)
    if match is None:
        return FAR, ""
    is_closed = not after[match.end() :].strip() or _ENDS_A_CLAUSE.match(after, match.end())
    if match[1] is not None:
        return GLOSS if is_closed else NEAR, match[1]
    first = re.sub(r"^(?:for|для) (?:the )?(?=\w)", "", match[2]).split()[0]
    return GLOSS, match[2] if is_closed else first


def _weighed(near: Iterable[tuple[float, str]]) -> dict[str, float]:
    terms: dict[str, float] = {}
    for weight, text in near:
        for term in terms_in(text) if text else ():
            terms[term] = max(weight, terms.get(term, 0.0))
    return terms
