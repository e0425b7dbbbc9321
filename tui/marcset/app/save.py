"""Where and in what format to save."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from marcset.app import lines
from marcset.app.card import problem_lines
from marcset.app.keyed import key
from marcset.app.lines import BLANK, Line, Span
from marcset.app.look import DIM, ERROR, MARKS
from marcset.app.menu import Item, Menu, TypedMenu
from marcset.errors import FileError, MarcsetError, RecordTooLong
from marcset.files import homely
from marcset.interview import saving
from marcset.interview.editor import Editor
from marcset.interview.sheet import Sheet
from marcset.text import listed, printable


class Save(TypedMenu):
    BINDINGS = [
        key("enter,ctrl+s", "enter", "Save"),
        key("down,tab", "step(1)", "Format"),
        key("escape", "close", "Back"),
    ]

    def __init__(
        self, sheet: Sheet, saved: Callable[[list[Path]], None], last: Path | None, again: bool
    ) -> None:
        """The folder and format of the `last` file are offered, and with `again` its name too."""
        self.sheet, self.saved, self.trouble = sheet, saved, ""
        self.kinds = saving.kinds(sheet)
        super().__init__("Save", [Item(kind.extension, note=kind.label) for kind in self.kinds])
        self._select(last.suffix if last else "")
        folder = last.parent if last else Path()
        name = (
            last.stem + self.extension
            if last and again
            else saving.suggested_name(sheet, folder, self.extension)
        )
        self._propose(folder / name)

    @property
    def extension(self) -> str:
        return self.kinds[self.highlighted].extension

    @property
    def path(self) -> Path:
        path = Path(os.path.expanduser(self.editor.text.strip()))  # noqa: PTH111  (this one cannot raise)
        if os.path.isdir(path):  # noqa: PTH112
            return path / saving.suggested_name(self.sheet, path, self.extension)
        return path if path.suffix.lower() == self.extension else Path(f"{path}{self.extension}")

    def below(self, width: int) -> list[Line]:
        folder = homely(self.path.parent)
        found = [BLANK, *lines.paragraph(f"In {folder}", width, DIM)]
        if self.trouble:
            mark, style = MARKS["error"]
            return [
                *found,
                BLANK,
                *lines.paragraph(self.trouble, width, ERROR, (Span(mark + " ", style),)),
            ]
        questions = self.sheet.profile.questions
        warnings = [
            each if each.missing or each.key not in questions
            else each._replace(message=f"{questions[each.key].label}: {each.message}")
            for each in self.sheet.derivation.warnings
        ]  # fmt: skip
        if len(warnings) > 6:
            warnings[5:] = [
                warnings[5]._replace(message=f"And {len(warnings) - 5} more, under Review.")
            ]
        return [*found, BLANK, *problem_lines(warnings, width)] if warnings else found

    def edited(self) -> None:
        self.trouble = ""
        self._select(Path(self.editor.text.strip()).suffix.lower())

    def action_step(self, by: int) -> None:
        before, was_proposed = self.extension, bool(self.editor.selected)
        self.highlighted = (self.highlighted + by) % len(self.items)
        if self.editor.text.lower().endswith(before):
            self.editor = Editor.of(self.editor.text[: -len(before)] + self.extension)
        if was_proposed:
            self._propose(Path(self.editor.text))

    def action_choose(self, number: int) -> None:
        self.action_step(number - self.highlighted)

    def action_enter(self) -> None:
        if existing := saving.in_the_way(self.sheet, self.path, self.extension):
            items = [
                Item("No, choose another name", key="n"),
                Item("Yes, replace it", partial(self._write, True), key="y"),
            ]
            names = listed((printable(str(path)) for path in existing), "and")
            self.app.push_screen(Menu("Replace it?", items, f"There is already a file {names}."))
        else:
            self._write(overwrite=False)

    def _write(self, overwrite: bool) -> None:
        path = self.path
        try:
            written = saving.save(self.sheet, path, self.extension, overwrite)
        except RecordTooLong as error:
            self.action_choose([kind.extension for kind in self.kinds].index(".xml"))
            self.trouble = str(error)
        except MarcsetError as error:
            self.trouble = str(error)
            if isinstance(error, FileError) and (folder := saving.other_folder(path)):
                self._propose(folder / path.name)
                self.trouble += f" Enter saves it in {homely(folder)} instead."
        else:
            self.action_close()
            self.saved(written)

    def _select(self, extension: str) -> None:
        extensions = [kind.extension for kind in self.kinds]
        self.highlighted = (
            extensions.index(extension) if extension in extensions else self.highlighted
        )

    def _propose(self, path: Path) -> None:
        """Selected, so that Enter takes it and typing replaces it."""
        self.editor = Editor(printable(str(path)), selected=len(printable(str(path))))
