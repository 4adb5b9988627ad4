"""Which of a step's values the note ends with: the adopted design, and not a rejected trial."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from grader.notes.matching.operands import Operands
from grader.notes.matching.sequencing import Link, is_same
from grader.notes.mentions.mention import Mention
from solver.steps import Choice
from solver.task import Task

_MOST_VERSIONS = 12


@dataclass(eq=False)
class Version:
    """One value of a step, with every place where the note gives it."""

    links: list[Link]
    # The values of the choices that were in force each time that it was given.
    designs: list[dict[str, Version]] = field(default_factory=list)
    is_rejected: bool = False
    is_stale: bool = False

    @property
    def best(self) -> Link:
        """Where it is worked out, or else where it is named most surely."""
        return max(self.links, key=lambda link: (not link.is_repeat, link.weight))

    @property
    def weight(self) -> float:
        return max(link.weight for link in self.links)

    @property
    def likeness(self) -> float:
        """Its evidence, but for where it stands."""
        return max(link.fit.weight + link.operands for link in self.links)

    @property
    def first(self) -> Mention:
        return self.links[0].mention

    @property
    def last(self) -> Mention:
        return self.links[-1].mention

    @property
    def is_named(self) -> bool:
        """Whether more than a few words and its unit tie it to the step."""
        return any(
            link.fit.target.is_choice
            or link.fit.target.is_rounded
            or link.fit.symbol > 2
            or link.operands > 1
            or link.fit.words > 2.5
            or link.mention.is_adopted
            for link in self.links
        )

    @property
    def is_void(self) -> bool:
        """Whether it is from a trial and is hardly this step at all."""
        return self.is_stale and self.weight < 1.0

    @property
    def is_adopted(self) -> bool:
        return any(link.mention.is_adopted for link in self.links)


@dataclass(eq=False)
class Outcome:
    version: Version
    others: list[Version]
    # Another value has as good a claim.
    is_contested: bool = False
    # It was found only on a second look.
    is_guessed: bool = False


def outcomes_of(
    links: Sequence[Link], task: Task, operands: Operands, failures: int
) -> dict[str, Outcome]:
    """`failures` is how many times the whole note says that a check fails."""
    versions = _versions(links)
    outcomes: dict[str, Outcome] = {}
    for id in task.steps:
        if id not in versions:
            continue
        chosen = {a: outcomes[a].version for a in task.ancestors[id] if a in outcomes}
        for version in versions[id]:
            version.is_stale = all(
                any(
                    _is_given_up(then, chosen[a], link) for a, then in design.items() if a in chosen
                )
                for link, design in zip(version.links, version.designs, strict=True)
            )
        if len(versions[id]) > 1:
            _reject(versions[id], links, task, failures)
        users = (
            max(versions[c], key=_latest) for c in operands.targets.nearest_readers(id, versions)
        )
        outcomes[id] = _decide(versions[id], [user.best.mention for user in users], operands)
    return outcomes


def _latest(version: Version) -> tuple[bool, int]:
    return version.weight > 2, version.first.place


def _is_given_up(then: Version, chosen: Version, link: Link) -> bool:
    """Whether the choice that was in force at this link is a trial."""
    return then is not chosen and (
        then.is_rejected or chosen.best.mention.place > link.mention.place
    )


def _versions(links: Sequence[Link]) -> dict[str, list[Version]]:
    versions: dict[str, list[Version]] = defaultdict(list)
    design: dict[str, Version] = {}
    for link in links:
        own = versions[link.fit.target.id]
        alike = (v for v in own if is_same(link.mention, link.fit, v.first, v.links[0].fit))
        if (version := next(alike, None)) is None:
            own.append(version := Version([]))
            del own[:-_MOST_VERSIONS]
        version.links.append(link)
        version.designs.append(design)
        if link.fit.target.is_choice:
            design = design | {link.fit.target.id: version}
    return versions


def _reject(versions: list[Version], links: Sequence[Link], task: Task, failures: int) -> None:
    """A value is rejected if a failure is told while the note is still working with it."""
    id = versions[0].best.fit.target.id
    if not any(isinstance(task.steps[one], Choice) for one in (id, *task.ancestors[id])):
        return
    for version in versions:
        start = next((x for x in reversed(version.links) if not x.mention.is_compared), None)
        place = (start or version.links[0]).mention.place
        ends = (
            link.mention.failures
            for link in links
            if link.mention.place > place
            and link not in version.links
            and (link.fit.target.id == id or _starts_afresh(link, version, id, task))
        )
        version.is_rejected = next(ends, failures) > (start or version.links[0]).mention.failures
    last = max(versions, key=lambda version: version.last.place)
    is_afterthought = last.best.fit.target.is_choice and not last.is_adopted
    if not is_afterthought or all(version.is_rejected for version in versions):
        last.is_rejected = False


def _starts_afresh(link: Link, version: Version, id: str, task: Task) -> bool:
    target = link.fit.target
    if link.mention.place > version.last.place + 25:
        return True
    is_new_choice = target.is_choice and link.mention.sentence > version.last.sentence + 1
    return is_new_choice and id not in task.ancestors[target.id] and not link.is_repeat


def _decide(versions: list[Version], children: list[Mention], operands: Operands) -> Outcome:
    if len(versions) == 1:
        return Outcome(versions[0], [])

    def is_used(version: Version) -> bool:
        later = [child for child in children if child.place > version.first.place]
        if version.first.number:
            return any(c.is_worked and operands.uses(c, version.first) for c in later)
        places = [link.mention.place for link in version.links]
        return any(child.place - place in range(7) for child in later for place in places)

    named = [v for v in versions if v.is_named or is_used(v)] or versions
    live = [v for v in named if not v.is_stale] or [v for v in versions if not v.is_stale] or named
    live = [v for v in live if not v.is_rejected] or live
    strongest = max(version.likeness for version in live)
    is_any_worked = any(version.best.mention.is_worked for version in live)
    is_rounded = versions[0].best.fit.target.is_rounded
    is_settled = versions[0].best.fit.target.may_be_settled

    def claim(version: Version) -> float:
        is_last = version.last.place == max(other.last.place for other in live)
        is_adopted = version.is_adopted and is_settled
        weaker = min(max(strongest - version.likeness - 1.5, 0.0) * 0.6, 2.5) + (version.weight < 0)
        weaker += is_any_worked and not version.best.mention.is_worked and not is_settled
        weaker += 2 * bool(version.first.column_rivals & version.best.fit.target.terms)
        number = version.first.number
        weaker += 3 * bool(is_rounded and number and not number.value.is_integer())
        return 3.5 * is_used(version) + 1.5 * is_adopted + 1.2 * is_last - weaker

    best, *rest = sorted(live, key=lambda version: (claim(version), version.weight), reverse=True)
    is_contested = bool(rest) and claim(best) - claim(rest[0]) < 2.0
    later = (v for v in versions if v not in live and v.first.place > best.last.place)
    if not is_used(best) and any(not v.is_stale and not v.is_rejected for v in later):
        is_contested = True
    return Outcome(best, [v for v in versions if v is not best], is_contested)
