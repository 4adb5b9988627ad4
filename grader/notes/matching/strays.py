"""Parts of a project that a note has not begun, though a few of its values look like theirs."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence

from grader.notes.matching.sequencing import Link
from grader.notes.matching.targets import Targets

_STRONG, _ENOUGH_STRONG, _LEAST_STEPS, _LEAST_SHARE = 7.0, 3, 10, 0.3


def stray_parts(links: Sequence[Link], targets: Targets) -> frozenset[str]:
    """Those with few steps, each loosely named and under the heading of another part's working."""
    sizes = Counter(target.part for target in targets.steps if target.is_asked)
    strong = Counter(link.mention.chapter for link in links if link.weight >= _STRONG)
    by_part: dict[str, list[Link]] = defaultdict(list)
    for link in links:
        by_part[link.fit.target.part].append(link)

    def is_stray(part: str) -> bool:
        own = by_part[part]
        is_few = len({link.fit.target for link in own}) < _LEAST_SHARE * sizes[part]
        return is_few and all(
            link.weight < _STRONG and strong[link.mention.chapter] >= _ENOUGH_STRONG for link in own
        )

    found = frozenset(part for part in sizes if sizes[part] >= _LEAST_STEPS and is_stray(part))
    return found if any(by_part[part] for part in found) else frozenset()
