"""What all screens share: keys taken in order, a bar that lists them, and one redraw for many."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from textual.binding import Binding
from textual.screen import Screen

from marcset.app.lines import Line, Span, cut, width_of
from marcset.app.look import BOLD, DIM, STRONG
from marcset.app.pane import Pane

if TYPE_CHECKING:
    from marcset.app.shell import Shell

_KEY_NAMES = {
    "up": "↑", "down": "↓", "left": "←", "right": "→", "escape": "Esc",
    "pagedown": "PgDn", "pageup": "PgUp", "underscore": "_",
}  # fmt: skip


def key(
    keys: str, action: str, description: str = "", help: str = "", id: str | None = None
) -> Binding:
    """A binding that runs before the next key is looked at. `help` lists it on the help screen."""
    return Binding(keys, action, description, priority=True, tooltip=help, id=id)


def key_name(name: str) -> str:
    return "+".join(_KEY_NAMES.get(part, part.capitalize()) for part in name.split("+"))


EDITING = [
    key("left", "move('left')"),
    key("right", "move('right')"),
    key("ctrl+left", "move('word-left')"),
    key("ctrl+right", "move('word-right')"),
    key("home,ctrl+a", "move('start')", help="To the start of the text"),
    key("end,ctrl+e", "move('end')", help="To the end of the text"),
    key("backspace", "delete('left')", help="Delete a letter, or clear a choice"),
    key("delete", "delete('right')"),
    key("ctrl+w", "delete('word-left')", help="Delete the word before the cursor"),
    key("ctrl+u", "delete('start')", help="Delete to the start"),
    key("ctrl+k", "delete('end')", help="Delete to the end"),
]


class KeyedScreen(Screen[None], inherit_bindings=False):
    """Its state is complete from `__init__` on, so it can take keys before it is even mounted."""

    AUTO_FOCUS = ""
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (110, "-wide")]
    VERTICAL_BREAKPOINTS = [(0, "-short"), (30, "-tall")]
    app: "Shell"

    def __init__(self) -> None:
        super().__init__()
        self._redraw_is_due = False
        # Textual would add these only after painting once without them.
        width, height = self.app.size
        for size, points in (
            (width, self.HORIZONTAL_BREAKPOINTS),
            (height, self.VERTICAL_BREAKPOINTS),
        ):
            self.add_class(
                max(point for point in points or () if point[0] <= size)[1], update=False
            )

    def type(self, character: str) -> None:
        """A printable key."""

    def paste(self, text: str) -> None:
        self.type(" ".join(text.split()))

    def hints(self) -> Iterator[tuple[str, str, str]]:
        """A key, what it does and its action, for the bar. The last go first when it is full."""
        for binding in self.BINDINGS:
            if isinstance(binding, Binding) and binding.description:
                yield key_name(binding.key.split(",")[0]), binding.description, binding.action

    def changed(self) -> None:
        """Draw the new state, once for all the keys that have come by then."""
        if not self._redraw_is_due:
            self._redraw_is_due = True
            self.call_later(self.redraw)

    def redraw(self) -> None:
        self._redraw_is_due = False
        for pane in self.walk_children(Pane):
            pane.redraw()

    def action_close(self) -> None:
        if self.app.screen is self:
            self.app.pop_screen()

    def on_resize(self) -> None:
        self.changed()

    def on_screen_resume(self) -> None:
        self.changed()


class KeyBar(Pane[KeyedScreen]):
    """The keys that matter now, or until the next key, a notice."""

    def draw(self, width: int, height: int) -> list[Line]:
        if self.app.notice:
            return [cut((Span(" › ", STRONG), Span(self.app.notice, BOLD)), width)]
        line: Line = ()
        for name, description, action in self.owner.hints():
            hint = (Span(f" {name}", STRONG, action), Span(f" {description} ", DIM, action))
            if width_of(line + hint) <= width:
                line += hint
        return [line]
