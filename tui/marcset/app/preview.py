"""The record as it stands, with the field in hand in view."""

from itertools import accumulate
from typing import NamedTuple

from marcset.app import lines
from marcset.app.fields import divider, field_lines
from marcset.app.lines import Line, Span
from marcset.app.look import BOLD, DIM, STRONG
from marcset.app.pane import Pane
from marcset.app.view import FormView
from marcset.engine.derivation import Derivation
from marcset.interview.changes import Changes, changes, entries_for
from marcset.interview.form import Form

_DIVIDER = "~"  # sorts after every tag


class _Block(NamedTuple):
    tag: str
    lines: tuple[Line, ...]
    want: int = 0  # 2 for a field of the question in hand, 1 for one that has just changed


class Preview(Pane[FormView]):
    _top = 0
    _scrolled_at: object = None  # the wheel rules until the next answer or move

    def scroll_by(self, lines: int) -> None:
        self._top, self._scrolled_at = self._top + lines, self._moment()
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        if welcome := self.owner.welcome(width, height):
            return welcome
        form, rows = self.owner.form, height - 2
        before, after, title = form.sheet.before, form.sheet.derivation, "Record"
        if self.owner.training and (tried := form.tried()):
            before, after, title = after, tried[1], f"Record, if you choose {tried[0]}"
        changed = changes(before, after)
        blocks = _blocks(form, after, changed, width - 4)
        body, folded = self._in_view(form, blocks, rows)
        scrolled = lines.more(self._top, len(body), rows)
        legend: Line = (Span("+", STRONG), Span(" changed  ", DIM)) if changed.marked else ()
        if changed.removed:
            legend += (Span("-", STRONG), Span(f" removed {' '.join(changed.removed)}  ", DIM))
        return lines.framed(
            body if folded else body[self._top : self._top + rows], width, height, title,
            corner=(Span(form.sheet.profile.name.rpartition("/")[2], DIM, "profile"),),
            footing=(*legend, Span("# blank", DIM)) if after.record.leader else legend,
            foot_corner=(Span("fields affected", DIM),) if folded else scrolled,
        )  # fmt: skip

    def _moment(self) -> object:
        return self.owner.form.slot, id(self.owner.form.sheet.derivation)

    def _in_view(self, form: Form, blocks: list[_Block], rows: int) -> tuple[list[Line], bool]:
        """All lines, scrolled to the wanted ones; or those alone, if they lie too far apart."""
        body = [line for block in blocks for line in block.lines]
        starts = [0, *accumulate(len(block.lines) for block in blocks)]
        wanted = [number for number, block in enumerate(blocks) if block.want]
        if self._scrolled_at == self._moment() or not wanted or not form.sheet.answers:
            self._top = max(0, min(self._top, len(body) - rows))
            return body, False
        first, last = starts[wanted[0]], max(starts[wanted[-1] + 1] - 1, starts[wanted[0]])
        if (
            last - first >= rows
            and len(wanted) > 1
            and sum(len(blocks[n].lines) for n in wanted[:2]) <= rows
        ):
            return _folded([blocks[number] for number in wanted], rows), True
        if last - first >= rows and form.editor.text:  # one long field: follow the cursor
            first = last = first + (last - first) * form.editor.cursor // len(form.editor.text)
        if last - first + 2 < rows:  # with a neighbour on each side
            first, last = max(first - 1, 0), last + 1
        self._top = lines.window(self._top, first, last, len(body), rows)
        return body, False


def _blocks(form: Form, derivation: Derivation, changed: Changes, width: int) -> list[_Block]:
    slot, sheet = form.slot, form.sheet
    current = entries_for(derivation, slot)
    show_changes = not form.takes_text or (sheet.last_changed or slot)[:2] == slot[:2]
    blocks, holdings = [], len(derivation.entries)
    for number, entry in enumerate(derivation.entries):
        found = field_lines(
            entry, width, changed.marked.get(number), number in current and form.takes_text
        )
        found = (lines.clickable(found[0], f"inspect({number})"), *found[1:])
        want = 2 if number in current else int(show_changes and number in changed.marked)
        blocks.append(_Block(entry.field.tag, found, want))
        holdings = min(holdings, number) if entry.in_holdings else holdings
    if holdings < len(blocks):
        want = max(block.want for block in blocks[holdings:])
        blocks.insert(holdings, _Block(_DIVIDER, (divider("Holdings", width),), want))
    return _with_places_kept(form, blocks, bool(current))


def _with_places_kept(form: Form, blocks: list[_Block], has_field: bool) -> list[_Block]:
    """A line for the title that is to come, and a stop to scroll to where this answer will go."""
    for key, question in form.sheet.profile.questions.items():
        is_here = key == form.slot.key
        is_awaited = question.required and question.kind == "text"
        is_awaited = is_awaited and key not in form.sheet.derivation.reading.values
        if question.tags and (is_awaited or (is_here and not has_field)):
            tag = question.tags[0]
            words = Span(f"   {question.label} to come", DIM)
            line = (Span("›" if is_here else " ", STRONG), Span(f" {tag} ", BOLD), words)
            later = (n for n, b in enumerate(blocks) if form.sheet.profile.comes_after(b.tag, tag))
            blocks.insert(next(later, len(blocks)), _Block(tag, (line,) * is_awaited, 2 * is_here))
    return blocks


def _folded(blocks: list[_Block], rows: int) -> list[Line]:
    """As many as there is room for, the most wanted first, but in the order of the record."""
    kept = []
    for number in sorted(range(len(blocks)), key=lambda n: -blocks[n].want):
        if (rows := rows - len(blocks[number].lines)) >= 0:
            kept.append(number)
    if blocks[max(kept, default=0)].tag == _DIVIDER:
        kept.remove(max(kept))
    return [line for number in sorted(kept) for line in blocks[number].lines]
