"""A lesson or a run of practice: one page after another, each beside its record."""

from collections.abc import Iterator

from textual.app import ComposeResult
from textual.widget import Widget

from marcset.app import lines
from marcset.app.fields import divider, field_lines
from marcset.app.keyed import KeyBar, KeyedScreen, key
from marcset.app.leaves import Leaf
from marcset.app.lines import Line, Span
from marcset.app.look import DIM
from marcset.app.pane import Pane


class Study(KeyedScreen):
    BINDINGS = [
        key("enter,ctrl+j", "enter"),
        key("right,tab", "turn(1)"),
        key("left,shift+tab,backspace", "turn(-1)"),
        key("down", "step(1)"),
        key("up", "step(-1)"),
        key("pagedown,ctrl+n", "scroll(1)"),
        key("pageup,ctrl+p", "scroll(-1)"),
        key("escape,ctrl+c", "close"),
    ]

    def __init__(self, heading: str, leaves: Iterator[Leaf], count: int = 0) -> None:
        """`leaves` are made as they are reached, so that a missed rule can come back."""
        super().__init__()
        self.add_class("-training", update=False)
        self.heading, self.count = heading, count
        self._coming, self.seen = leaves, [next(leaves)]
        self.place = self.text_top = 0
        self.record_top: int | None = None

    @property
    def leaf(self) -> Leaf:
        return self.seen[self.place]

    def compose(self) -> ComposeResult:
        yield Widget(Reading().add_class("first"), Example().add_class("second"), id="panes")
        yield KeyBar()

    def hints(self) -> Iterator[tuple[str, str, str]]:
        yield from self.leaf.hints()
        yield "←", "Back", "turn(-1)"
        yield "PgDn", "Scroll record", "scroll(1)"
        yield "Esc", "Menu", "close"

    def type(self, character: str) -> None:
        if character in "123456789":
            self.action_choose(int(character) - 1)
        elif character == " ":
            self.action_enter()

    def paste(self, text: str) -> None:
        """Pasted text is not a choice."""

    def action_choose(self, number: int) -> None:
        self.leaf.choose(number)
        self.text_top, self.record_top = 0, None

    def action_enter(self) -> None:
        if self.leaf.is_done:
            self.action_turn(1)
        else:
            self.leaf.enter(self.app)
            self.text_top, self.record_top = 0, None

    def action_turn(self, by: int) -> None:
        if self.place + by == len(self.seen):
            if not self.leaf.is_done:
                return
            if not (following := next(self._coming, None)):
                self.action_close()
                return
            self.seen.append(following)
        self.place, self.text_top, self.record_top = max(0, self.place + by), 0, None

    def action_step(self, by: int) -> None:
        if not self.leaf.step(by):
            self.text_top = max(0, self.text_top + by)

    def action_scroll(self, by: int) -> None:
        if self.record_top is not None:
            self.record_top += 5 * by


class Reading(Pane[Study]):
    def scroll_by(self, lines: int) -> None:
        self.owner.text_top = max(0, self.owner.text_top + lines)
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        study, rows = self.owner, height - 2
        body = study.leaf.text(width - 4, airy=rows > 20)
        study.text_top = top = max(0, min(study.text_top, len(body) - rows))
        count = f"{study.place + 1} of {study.count}" if study.count else str(study.place + 1)
        return lines.framed(
            body[top:], width, height, study.leaf.title or study.heading,
            corner=(Span(count, DIM),), foot_corner=lines.more(top, len(body), rows),
        )  # fmt: skip


class Example(Pane[Study]):
    def scroll_by(self, lines: int) -> None:
        self.owner.action_scroll(1 if lines > 0 else -1)
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        study, rows, first = self.owner, height - 2, None
        body: list[Line] = []
        in_holdings = False
        for entry, marked in study.leaf.record():
            if entry.in_holdings and not in_holdings:
                body.append(divider("Holdings", width - 4))
            in_holdings = entry.in_holdings
            first = len(body) if first is None and marked is not None else first
            body += field_lines(entry, width - 4, marked, is_current=marked is not None)
        if study.record_top is None:
            study.record_top = (
                0 if first is None else lines.window(0, first, first + 2, len(body), rows)
            )
        study.record_top = top = max(0, min(study.record_top, len(body) - rows))
        return lines.framed(
            body[top:], width, height, "Record", foot_corner=lines.more(top, len(body), rows)
        )
