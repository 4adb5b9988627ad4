"""Words on a page, and the fractions and roots that its rules make of them."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence

from grader.files.documents import notation
from grader.files.documents.bounds import Budget
from grader.files.documents.pdf.rows import Word, rows_of

# Its left end, its right end and its height.
Rule = Sequence[float]

_AXIS = 0.28  # How far a fraction's bar is above the line, in sizes of the type.
_REACH = 45


def with_fractions(words: list[Word], rules: Sequence[Rule], budget: Budget) -> list[Word]:
    """Each fraction becomes one word on the line that it belongs to. Inner ones go first."""
    words = sorted(words, key=_height)
    for rule in sorted(rules, key=lambda rule: rule[1] - rule[0]):
        left, right, y = rule
        start, end = (bisect_left(words, y + reach, key=_height) for reach in (-_REACH, _REACH))
        near = words[start:end]
        budget.step(1 + len(near) // 20)
        inside = [word for word in near if left - 1.5 <= word.left and word.right <= right + 2.5]
        above = _touching([word for word in inside if word.y > y], y, budget)
        below = _touching([word for word in inside if word.y <= y], y, budget)
        if not below:
            continue
        size = _size(below)
        sign = next((word for word in near if _is_root_sign(word, rule, below)), None)
        if above and _is_bar(rule, above, below):
            used, text = (
                above + below,
                notation.fraction(_text(above, budget), _text(below, budget)),
            )
            whole = Word(text, left, right, y - _AXIS * size, size)
        elif sign is not None:
            used, row = [sign, *below], rows_of(below, budget)[0]
            whole = Word(notation.root(_text(below, budget)), sign.left, right, row.y, size)
        else:
            continue
        whole.top = max(y, *(word.top for word in used))
        whole.bottom = min(word.bottom for word in used if word is not sign)
        whole.is_built = True
        taken = set(used)
        words[start:end] = sorted(
            [whole, *(word for word in near if word not in taken)], key=_height
        )
    return words


def _touching(words: list[Word], y: float, budget: Budget) -> list[Word]:
    """The row of them that is next to the rule, with its indices and brackets."""
    if not words:
        return []

    def distance(word: Word) -> float:
        return word.bottom - y if word.y > y else y - word.top

    nearest = min(words, key=distance)
    if distance(nearest) > 0.65 * _size(words):
        return []
    return next((row.words for row in rows_of(words, budget) if nearest in row.words), [])


def _is_bar(rule: Rule, above: list[Word], below: list[Word]) -> bool:
    """The rule of a table is longer than its words, and an underline has a line of text below."""
    left, right, _y = rule
    size = _size(above + below)
    spans = [(min(w.left for w in side), max(w.right for w in side)) for side in (above, below)]
    is_centred = all(abs(start + end - left - right) < 1.3 * size for start, end in spans)
    fits = right - left - max(end - start for start, end in spans) < 0.9 * size
    return is_centred and fits and not any("=" in word.text for word in above + below)


def _is_root_sign(word: Word, rule: Rule, below: list[Word]) -> bool:
    if word.text.strip() != "√" or abs(word.right - rule[0]) > 0.4 * below[0].size:
        return False
    if word in below:
        return False
    return min(each.bottom for each in below) - 0.6 * word.size < word.y < rule[2]


def _size(words: list[Word]) -> float:
    return max((word.size for word in words if not word.is_stretched), default=words[0].size)


def _text(words: list[Word], budget: Budget) -> str:
    return " ".join(row.text() for row in rows_of(words, budget))


def _height(word: Word) -> float:
    return word.y
