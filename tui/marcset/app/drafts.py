"""The list of drafts and finished records."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from marcset.app.keyed import key
from marcset.app.menu import Item, Menu, SearchMenu
from marcset.interview.desk import Desk
from marcset.interview.drafts import Kept
from marcset.text import printable, quoted


class Drafts(SearchMenu):
    BINDINGS = [
        key("enter", "enter", "Open"),
        key("ctrl+d", "duplicate", "Duplicate"),
        key("ctrl+x", "remove", "Delete"),
        key("escape", "close", "Back"),
    ]

    def __init__(self, desk: Desk, switch: Callable[[Callable[[], None]], None]) -> None:
        super().__init__("Drafts and finished records", [], placeholder="any word of a record")
        self.desk, self.switch = desk, switch
        self._kept: dict[Item, Kept] = {}
        self._list()

    @property
    def chosen(self) -> Kept | None:
        return self._kept.get(self.items[self.highlighted]) if self.items else None

    def action_duplicate(self) -> None:
        if kept := self.chosen:
            self.action_close()
            self.switch(partial(self.desk.duplicate, kept))
            self.app.tell(f"This is a copy of {quoted(kept.draft.title)}.")

    def action_remove(self) -> None:
        if kept := self.chosen:
            message = (
                f"Delete {quoted(kept.draft.title)} from this list? Files that you saved stay."
            )
            items = [
                Item("No, keep it", key="n"),
                Item("Yes, delete it", partial(self._remove, kept), key="y"),
            ]
            self.app.push_screen(Menu("Delete it?", items, message))

    def _remove(self, kept: Kept) -> None:
        if not self.desk.shelf.discard(kept):
            self.app.tell("It was not deleted: it is in use, or its folder is read-only.")
        elif self._is_in_hand(kept):
            self.switch(partial(self.desk.start, {}))
        self._list()

    def _is_in_hand(self, kept: Kept) -> bool:
        return bool(self.desk.keeper.kept and self.desk.keeper.kept.path == kept.path)

    def _list(self) -> None:
        shelf, known = self.desk.shelf, len(self.desk.shelf.reports)
        self._kept = {
            self._item(kept): kept for kept in (*shelf.listing(), *shelf.listing(finished=True))
        }
        self.message = printable(" ".join(shelf.reports[known:][:2]))
        self.offer(
            [
                *self._kept,
                Item("Start a new record", partial(self.switch, partial(self.desk.start, {}))),
            ]
        )

    def _item(self, kept: Kept) -> Item:
        draft = kept.draft
        state = f"saved as {printable(Path(draft.saved_as).name)}" if draft.saved_as else "draft"
        resume = partial(self.switch, partial(self.desk.resume, kept))
        if self._is_in_hand(kept):
            state, resume = "open now", partial(self.switch, lambda: None)
        words = " ".join(str(answer)[:2000] for answer in draft.answers.values())
        return Item(draft.title, resume, f"{kept.changed:%b %d %H:%M}  {state}", words=words)
