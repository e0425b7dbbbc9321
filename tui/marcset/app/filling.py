"""Filling in from a source: reading it in the background, and showing what it gives."""

import asyncio
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from marcset.errors import MarcsetError
from marcset.text import counted, quoted

if TYPE_CHECKING:
    from marcset.app.wizard import Wizard
    from marcset.interview.collection import Collection
    from marcset.sources.prefill import Candidate

    Found = list[Candidate] | Collection


class _Cancelled(MarcsetError):
    pass


class Filling:
    """Light until it is used: the readers and their screens are imported only then."""

    def __init__(self, wizard: "Wizard") -> None:
        self.wizard = wizard
        self.news = ""
        self._job: object = None
        self._ready: Callable[[], None] | None = None

    @property
    def notice(self) -> str:
        """It stays above the questions."""
        if self.news or not (work := self.wizard.desk.list_work):
            return self.news
        return f"Each row of {quoted(Path(work.path).name)} gets these answers. Ctrl+D goes back."

    def open(self) -> None:
        from marcset.app.sources import SourcePrompt

        if ready := self._ready:
            self._ready, self.news = None, ""
            ready()
        else:
            self.wizard.app.push_screen(SourcePrompt(self))

    def read(self, source: str) -> None:
        """A path, a DOI, or words to search the library's catalog for."""
        loop, sheet, moment = asyncio.get_running_loop(), self.wizard.form.sheet, self._moment()
        job = self._job = object()
        name, told = quoted(source), time.monotonic()

        def progress(files: int) -> None:
            nonlocal told
            if self._job is not job:
                raise _Cancelled
            if time.monotonic() - told > 0.25:
                told = time.monotonic()
                loop.call_soon_threadsafe(report, f": {counted(files, 'file')}" if files else "")

        def report(so_far: str) -> None:
            if self._job is job:
                self.news = f"Reading {name}{so_far}. Go on meanwhile; Esc cancels."
                self.wizard.changed()

        def work() -> "Found":
            from marcset.interview.collection import collection_at
            from marcset.sources.prefill import candidates, path_of

            collection = collection_at(self.wizard.desk, path_of(source))
            return collection or list(candidates(source, sheet.profile, sheet.today, progress))

        def done(found: "Found | MarcsetError") -> None:
            if self._job is not job:
                return
            self._job, self._ready = None, partial(self.offer, found)
            # A box that opened by itself could take keys that were meant for a question.
            if self._moment() == moment and self.wizard.app.screen is self.wizard:
                self.open()
            else:
                self.news = f"{name} has been read. Ctrl+D shows what came of it."
            self.wizard.changed()

        report("")
        self.wizard.app.in_background(work, done)

    def cancel(self) -> bool:
        was_reading = self._job is not None
        if was_reading:
            self._job, self.news = None, ""
        return was_reading

    def offer(self, found: "Found | MarcsetError") -> None:
        from marcset.app import sources

        sources.offer(self.wizard, found)

    def take_pasted(self, text: str) -> bool:
        """Whether `text` was a whole MARC record."""
        if len(text.splitlines()) < 3:
            return False
        from marcset.sources.prefill import pasted_candidates

        sheet = self.wizard.form.sheet
        try:
            found = pasted_candidates(text, sheet.profile, sheet.today)
        except MarcsetError as error:
            self.offer(error)
            return True
        if found:
            self.offer(found)
        return bool(found)

    def before_saving(self, save: Callable[[], object]) -> None:
        """A copied record shows what is being changed in it."""
        source = self.wizard.desk.source
        if source and source.mode == "copy":
            from marcset.app.sources import changes_menu

            self.wizard.app.push_screen(changes_menu(self.wizard, source, save))
        else:
            save()

    def _moment(self) -> object:
        form = self.wizard.form
        return form.slot, id(form.sheet.answers)
