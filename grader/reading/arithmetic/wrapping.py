"""Whether a line carries on the formula of the line above."""

import re

_SAME_SIGN = str.maketrans("−–—·∙⋅×•≈", "---*****=")
_OPERAND = re.compile(r"\s*(?:[0-9(\[⟨√]|[^\W\d](?![^\W\d]{3}))")
_BEGINS_AN_EQUALITY = re.compile(r"\s*[^\W\d][^\s=+*·/-]{0,20}\s*=")
_NUMBERED = re.compile(r"[0-9]{1,2}(?:\.[0-9]{1,2})*[.)]\s+[^\W\d]")
_NO_WORDS = re.compile(r"(?:(?![а-яіїє]{4}|[a-z]{5})[^=])*(?:=|$)")
_ENDS_IN_AN_OPERAND = re.compile(r"(?:[0-9)\]⟩}²³]|(?<![^\W\d])[^\W\d]|_\w+)$")


def joined(above: str, below: str) -> str | None:
    """The two stripped lines as one, or None. A sign repeated after the break counts once."""
    last, first = above[-1:].translate(_SAME_SIGN), below[:1].translate(_SAME_SIGN)
    if not above or not below or below.startswith(("=>", "==", "--")):
        return None
    if first == "=":
        return f"{above[:-1] if last == '=' else above.rstrip(',')} {below}"
    if "=" not in above and "≈" not in above:
        return None
    if _NUMBERED.match(below):
        return None
    # After an equals sign, a lone dash says that there is no value.
    if last == "=" or (last in "+-*/" and _ENDS_IN_AN_OPERAND.search(above[-30:-1].rstrip())):
        if first == last:
            return f"{above[:-1]} {below}"
        rest = below[1:] if first == "-" else below
        goes_on = _OPERAND.match(rest) and not _BEGINS_AN_EQUALITY.match(rest)
        return f"{above} {below}" if goes_on else None
    if first in "<>≤≥":
        return f"{above} {below}" if _OPERAND.match(below, 1) else None
    if first in "+-*/" and _ENDS_IN_AN_OPERAND.search(above[-30:]):
        # A dash or a dot may be a bullet, as in `- h = 40`.
        rest = below[1:]
        goes_on = _OPERAND.match(rest) and not _BEGINS_AN_EQUALITY.match(rest)
        if goes_on and _NO_WORDS.match(rest):
            return f"{above} {below}"
    return None
