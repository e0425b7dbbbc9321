"""A field as lines on the screen."""

from functools import lru_cache

from marcset.app import lines
from marcset.app.lines import Line, Span
from marcset.app.look import BOLD, DIM, PLAIN, STRONG, TIE
from marcset.engine.derivation import Entry

_LOCAL = Span("local", DIM)
_LONGEST = 3000  # characters of one subfield; the plain view has them all


def visible(codes: str) -> str:
    return codes.replace(" ", "#")


def field_lines(
    entry: Entry,
    width: int,
    marked: frozenset[int] | None = None,
    is_current: bool = False,
    gutter: bool = True,
) -> tuple[Line, ...]:
    """`marked` are the positions or subfields that have just changed; None if none has."""
    field = entry.field
    if entry.positions:
        content = tuple(
            Span("·" * len(value), DIM)
            if not rule and position.name != "undefined"
            else Span(visible(value), STRONG if marked and number in marked else PLAIN)
            for number, (position, value, rule) in enumerate(entry.positions)
        )
    elif field.is_control:
        content = (Span(visible(field.data), PLAIN if marked is None else STRONG),)
    else:
        content = tuple(
            span
            for number, (code, text) in enumerate(field.subfields)
            for span in (
                Span(f"{' ' if number else ''}${code}{TIE}", DIM),
                Span(
                    lines.shorten(text, _LONGEST), STRONG if marked and number in marked else PLAIN
                ),
            )
        )
    indicators = "  " if field.is_control else field.indicators.replace(" ", "_")
    sign = "›" if is_current else "+" if gutter and marked is not None else " "
    return _laid_out(sign, field.tag, indicators, content, entry.rule.source == "local", width)


@lru_cache(maxsize=2048)
def _laid_out(
    gutter: str, tag: str, indicators: str, content: Line, is_local: bool, width: int
) -> tuple[Line, ...]:
    margin = (
        Span(gutter, PLAIN if gutter == " " else STRONG),
        Span(f" {tag} ", BOLD),
        Span(indicators + " "),
    )
    first, *rest = lines.wrap(content, width - (len(_LOCAL.text) + 3) * is_local, margin)
    return (lines.spread(first, [_LOCAL], width) if is_local else first, *rest)


def divider(words: str, width: int) -> Line:
    return (Span(f"  {words} ".ljust(width, "·"), DIM),)
