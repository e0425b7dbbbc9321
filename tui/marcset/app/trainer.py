"""The menu of `marcset train`."""

from collections.abc import Iterator
from functools import partial

from marcset.app import lines
from marcset.app.keyed import key
from marcset.app.leaves import Leaf, QuestionLeaf, RuleLeaf
from marcset.app.lines import BLANK, Line, Span
from marcset.app.look import DIM, MARKS, WARNING
from marcset.app.menu import Item, Menu
from marcset.app.practice import CatalogLeaf, QuizLeaf
from marcset.app.study import Study
from marcset.text import counted
from marcset.training.course import Course, Lesson
from marcset.training.exercises import KINDS, Exercises, Kind
from marcset.training.explanations import name_of
from marcset.training.progress import MASTERY, Progress, Standing

_RUN = 8  # exercises in a run of practice
_STANDINGS: dict[Standing, str] = {
    "missed": "to come back",
    "learning": "on the way",
    "mastered": "mastered",
}


class Trainer(Menu):
    BINDINGS = [key("enter", "enter", "Open"), key("escape,ctrl+c", "app.quit", "Quit")]

    def __init__(
        self, course: Course, progress: Progress, seed: str | None, fresh_seed: int
    ) -> None:
        super().__init__(f"Learn to catalog datasets: {course.profile.title}", [])
        self.course, self.progress, self.seed, self._fresh_seed = course, progress, seed, fresh_seed
        self._digits = ""
        self._list()
        done = progress.lessons
        self.highlighted = next(
            (
                n + len(KINDS) + 1
                for n, lesson in enumerate(course.lessons)
                if lesson.id not in done
            ),
            0,
        )

    def on_screen_resume(self) -> None:
        self._list()

    def above(self, width: int) -> list[Line]:
        counts = ", ".join(
            f"{len(self.progress.rules(name))} {words}" for name, words in _STANDINGS.items()
        )
        mark, style = MARKS["warning"]
        trouble = lines.paragraph(self.progress.trouble, width, WARNING, (Span(mark + " ", style),))
        return [*trouble, (Span(f"Rules: {counts}.", DIM),), BLANK]

    def type(self, character: str) -> None:
        """Digits go to the lesson of that number."""
        for number in (self._digits + character, character) if character in "0123456789" else ():
            if 0 < int(number) <= len(self.course.lessons):
                self._digits, self.highlighted = number, len(KINDS) + int(number)
                break
        if character.isalpha():
            super().type(character)

    def action_close(self) -> None:
        """It stays, under whatever it opens."""

    def action_choose(self, number: int) -> None:
        self.highlighted, self._digits = number, ""
        super().action_choose(number)

    def _list(self) -> None:
        self.items = [
            Item(name, partial(self._practice, kind), key=kind[0]) for kind, name in KINDS.items()
        ]
        self.items.append(Item("Summary of what you have mastered", self._summary, key="s"))
        for number, lesson in enumerate(self.course.lessons, 1):
            note = "✓ done" if lesson.id in self.progress.lessons else ""
            self.items.append(
                Item(f"Lesson {number:>2}  {lesson.title}", partial(self._lesson, lesson), note)
            )

    def _exercises(self, name: str) -> Exercises:
        """With a seed they do not follow anyone's progress, so a whole class gets the same."""
        if self.seed is not None:
            return Exercises(self.course, (self.seed, name))
        self._fresh_seed += 1
        return Exercises(self.course, self._fresh_seed, partial(self.progress.rules, "missed"))

    def _leaves(
        self, exercises: Exercises, kinds: list[Kind], lesson: Lesson | None = None
    ) -> Iterator[Leaf]:
        for kind in kinds:
            if kind == "catalog":
                yield CatalogLeaf(exercises.scenario(lesson), self.progress)
            elif quiz := exercises.quiz(kind, lesson):
                yield QuizLeaf(quiz, self.progress)

    def _practice(self, kind: Kind) -> None:
        kinds = [kind] * (3 if kind == "catalog" else _RUN)
        self.app.push_screen(
            Study(KINDS[kind], self._leaves(self._exercises(kind), kinds), len(kinds))
        )

    def _lesson(self, lesson: Lesson) -> None:
        exercises, pages = self._exercises(lesson.id), list(self.course.pages(lesson))
        example = pages[0].scenario if pages else exercises.scenario(lesson)
        questions = self.course.profile.questions
        reading: list[Leaf] = [
            Leaf(example, lesson.title, lesson.text, {p.explanation.rule for p in pages})
        ]
        reading += [
            QuestionLeaf(example, questions[key]) for key in lesson.questions if key in questions
        ]
        reading += map(RuleLeaf, pages)
        kinds: list[Kind] = ["catalog"] if lesson.brief else ["predict", "predict", "mistake"]
        kinds += ["catalog"] if lesson.catalog else []

        def leaves() -> Iterator[Leaf]:
            yield from reading
            yield from self._leaves(exercises, kinds, lesson)
            self.progress.finished(lesson.id)
            self.action_step(1)

        self.app.push_screen(Study(lesson.title, leaves(), len(reading) + len(kinds)))

    def _summary(self) -> None:
        rules = {rule.id: rule for rule in self.course.profile.rules}
        items = [
            Item(name_of(rules[name]), note=words, detail=rules[name].why)
            for standing, words in _STANDINGS.items()
            for name in self.progress.rules(standing)
            if name in rules
        ]
        done = (
            f"{len(self.progress.lessons)} of {counted(len(self.course.lessons), 'lesson')} done."
        )
        message = f"{done} A rule is mastered after {MASTERY} right answers in a row."
        self.app.push_screen(Menu("Summary", items or [Item("Nothing is practiced yet")], message))
