"""The likeliest step for every value, found for the whole note at once by a beam search."""

from __future__ import annotations

from collections.abc import Sequence
from heapq import nlargest

from grader.notes.matching.evidence import Evidence, Fit
from grader.notes.matching.operands import MOST_BY_OPERANDS, Operands
from grader.notes.matching.sequencing import Link, Path, Sequencing, Trail
from grader.notes.mentions.mention import Mention

# How many paths are kept, and how far behind the best. A long note gets the narrow search.
_WIDE, _NARROW, _LONG = (16, 9.0), (5, 5.0), 450
_MOST_BY_ORDER, _LEAST, _TRAIL = 3.5, -1.6, 12


def align(
    mentions: Sequence[Mention], evidence: Evidence, operands: Operands, *, roughly: bool
) -> list[Link]:
    """The mentions that are steps, in the note's order."""
    width = _NARROW if roughly or len(mentions) > _LONG else _WIDE
    return _Search(mentions, evidence, operands, *width).run()


class _Search:
    def __init__(
        self,
        mentions: Sequence[Mention],
        evidence: Evidence,
        operands: Operands,
        beam: int,
        gap: float,
    ) -> None:
        self.mentions, self.evidence = mentions, evidence
        self.beam, self.gap = beam, gap
        self._firsts = {(m.symbol.spelling, m.text): m for m in reversed(mentions) if m.symbol}
        self.sequencing = Sequencing(mentions, evidence, operands)

    def run(self) -> list[Link]:
        paths = [Path(0.0, None, {}, {}, ())]
        for mention in self.mentions:
            if self._only_quotes(mention, paths[0]):
                continue
            recent = paths[0].recent
            fits = self.evidence.fits(mention, (recent[-1].place or 0) if recent else 0)
            other = self.evidence.as_no_step(mention)
            steps = [fit for fit in fits if fit.target.place is not None]
            if steps := self._likeliest(mention, steps, paths):
                paths = self._extended(paths, mention, steps, other)
        links, link = [], paths[0].last
        while link:
            links.append(link)
            link = link.earlier
        return links[::-1]

    def _only_quotes(self, mention: Mention, path: Path) -> bool:
        """A formula's result that a check repeats under the same symbol tells nothing new."""
        if not (mention.symbol and mention.is_in_a_comparison) or mention.operands:
            return False
        first = self._firsts[mention.symbol.spelling, mention.text]
        return first.is_worked and first.place in path.stated.values()

    def _likeliest(self, mention: Mention, fits: list[Fit], paths: list[Path]) -> list[Fit]:
        """Those that are worth trying on every path, as the best path shows."""
        most_gain = _MOST_BY_ORDER + (MOST_BY_OPERANDS if mention.operands else 0.0)
        weighed: list[tuple[float, Fit]] = []
        floor = -4.0
        for fit in sorted(fits, key=lambda fit: -fit.weight):
            if fit.weight + most_gain > floor + 1.5:
                weighed.append((self.sequencing.link(paths[0], mention, fit).weight, fit))
                floor = max(floor, weighed[-1][0] - self.gap - 1.0)
        best = nlargest(self.beam, weighed, key=lambda pair: pair[0])
        return [fit for weight, fit in best if weight > floor]

    def _extended(
        self, paths: list[Path], mention: Mention, fits: list[Fit], other: float
    ) -> list[Path]:
        """`other` is the weight of the mention's being a given, a constant, or nothing at all."""
        options: list[tuple[float, Path, Link | None, Sequence[Link]]] = []
        twins = {fit.target: [f.target for f in fits if _is_earlier_twin(f, fit)] for fit in fits}
        for path in paths:
            links = [self.sequencing.link(path, mention, fit, twins[fit.target]) for fit in fits]
            options.append((path.weight + other, path, None, ()))
            options += [
                (path.weight + link.weight, path, link, links)
                for link in links
                if link.weight > _LEAST
            ]
        options.sort(key=lambda option: -option[0])
        kept: dict[Trail, Path] = {}
        for weight, path, link, rivals in options:
            if len(kept) == self.beam or weight < options[0][0] - self.gap:
                break
            # Paths that differ only far back would crowd out those that differ here.
            trail = _trail(path, link)
            if trail not in kept:
                kept[trail] = _followed(path, weight, link and _with_margin(link, rivals, other))
        return list(kept.values())


def _is_earlier_twin(other: Fit, fit: Fit) -> bool:
    """Whether an earlier step has as good a claim to the symbol, as another member's has."""
    is_earlier = (other.target.place or 0) < (fit.target.place or 0)
    is_named = fit.symbol > 2 or (fit.target.is_choice and other.target.is_choice)
    is_as_good = is_named and other.symbol > fit.symbol - 0.5 and other.words > fit.words - 1
    return is_earlier and is_as_good and other.target.is_asked


def _with_margin(link: Link, links: Sequence[Link], other: float) -> Link:
    # That a value repeats one step does not make it less of another.
    rivals = (one for one in links if one is not link and not one.is_repeat)
    rival = max(rivals, key=lambda one: one.weight, default=None)
    if rival is None or rival.weight < other:
        margin, target = link.weight - other, None
    else:
        margin, target = link.weight - rival.weight, rival.fit.target
    return Link(
        link.mention, link.fit, link.weight, link.operands, link.is_repeat, link.earlier, margin,
        target,
    )  # fmt: skip


def _trail(path: Path, link: Link | None) -> Trail:
    if link is None or link.is_repeat:
        return path.trail
    return (*path.trail[1 - _TRAIL :], (link.fit.target.id, link.mention.place))


def _followed(path: Path, weight: float, link: Link | None) -> Path:
    if link is None or link.is_repeat:
        return Path(weight, link or path.last, path.stated, path.fits, path.recent, path.trail)
    target = link.fit.target
    stated, fits = path.stated | {target.id: link.mention.place}, path.fits | {target.id: link.fit}
    return Path(weight, link, stated, fits, (*path.recent[-1:], target), _trail(path, link))
