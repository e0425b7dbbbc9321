"""The exercises, as pages."""

import datetime
from collections.abc import Callable, Iterator

from marcset.app import lines
from marcset.app.form_screen import FormScreen
from marcset.app.keyed import key
from marcset.app.leaves import Leaf, Marked, facts, spaced, stressing
from marcset.app.lines import BLANK, Line, Span
from marcset.app.look import BOLD, DIM, MARKS, PLAIN, STRONG
from marcset.app.shell import Shell
from marcset.engine.derivation import Derivation
from marcset.interview.form import Form
from marcset.interview.sheet import Sheet
from marcset.text import counted
from marcset.training.course import Scenario
from marcset.training.exercises import KINDS, Quiz, Slip, compare, rules_behind, to_catalog
from marcset.training.progress import Progress

_TASK = (
    "Enter opens the wizard. Give it all that you are told here, in whichever step it belongs. "
    "Ctrl+S then compares your record with the right one. Nothing is saved."
)


def _verdict(is_right: bool, words: str, width: int) -> list[Line]:
    mark, style = MARKS["done" if is_right else "error"]
    return lines.paragraph(words, width, BOLD, (Span(mark + " ", style),))


class QuizLeaf(Leaf):
    def __init__(self, quiz: Quiz, progress: Progress) -> None:
        super().__init__(quiz.scenario, KINDS[quiz.kind])
        self.quiz, self.progress = quiz, progress
        self.is_done, self.highlighted = False, 0

    def text(self, width: int, airy: bool) -> list[Line]:
        quiz = self.quiz
        story = lines.paragraph(quiz.scenario.story, width) + facts(quiz.given, width)
        if self.is_done:
            return spaced([story * airy, *self._feedback(width)], True, airy)
        options = []
        for number, option in enumerate(quiz.options):
            is_here = number == self.highlighted
            margin = (Span("› " if is_here else "  ", STRONG), Span(f"{number + 1} ", STRONG))
            found = lines.paragraph(option.text, width, STRONG if is_here else PLAIN, margin)
            options += [lines.clickable(line, f"choose({number})") for line in found]
        return spaced([story, lines.paragraph(quiz.ask, width, BOLD) + options], airy, airy)

    def record(self) -> Marked:
        if self.is_done:
            return stressing(self.scenario.derivation, {self.quiz.target.explanation.rule})
        return ((entry, None) for entry in self.quiz.entries)

    def hints(self) -> Iterator[tuple[str, str, str]]:
        yield (
            ("Enter", "Next", "enter")
            if self.is_done
            else (f"1-{len(self.quiz.options)}", "Answer", "")
        )

    def enter(self, app: Shell) -> None:
        self.choose(self.highlighted)

    def choose(self, number: int) -> None:
        if not self.is_done and number < len(self.quiz.options):
            self.is_done, self.highlighted = True, number
            rule = [self.quiz.target.explanation.rule]
            self.progress.answered(*((rule, ()) if number == self.quiz.answer else ((), rule)))

    def step(self, by: int) -> bool:
        if not self.is_done:
            self.highlighted = (self.highlighted + by) % len(self.quiz.options)
        return not self.is_done

    def _feedback(self, width: int) -> list[list[Line]]:
        quiz, target = self.quiz, self.quiz.target
        chosen, explanation = quiz.options[self.highlighted], target.explanation
        truth = target.stated(target.right) + (
            f" ({explanation.meaning})" if explanation.meaning else ""
        )
        parts = []
        if chosen.feedback:
            parts.append(
                _verdict(False, f"You chose {chosen.text}", width)
                + lines.paragraph(chosen.feedback, width)
            )
        if quiz.kind == "mistake":
            planted = quiz.options[quiz.answer].text
            found = f"{'' if chosen.feedback else 'Right. '}The mistake is {planted}"
            head = _verdict(True, found, width)
            head += lines.paragraph(f"{target.wrong[0].why_not} It should be {truth}", width)
        else:
            head = _verdict(
                True, f"{'The answer is' if chosen.feedback else 'Right:'} {truth}", width
            )
        why = f"{explanation.held_back} {explanation.why}".strip()
        return [*parts, head + lines.paragraph(why, width)]


class CatalogLeaf(Leaf):
    def __init__(self, scenario: Scenario, progress: Progress) -> None:
        super().__init__(scenario, KINDS["catalog"])
        self.progress, self.is_done = progress, False
        self.form = Form(Sheet(scenario.profile, {}, datetime.date.today()))
        self.slips: list[Slip] = []

    def text(self, width: int, airy: bool) -> list[Line]:
        story = lines.paragraph(self.scenario.story, width) + facts(
            to_catalog(self.scenario), width
        )
        if not self.is_done:
            return spaced([story, lines.paragraph(_TASK, width, DIM)], True, airy)
        if not self.slips:
            return spaced([story, _verdict(True, "Right: every answer agrees.", width)], True, airy)
        parts = [
            story * airy,
            lines.paragraph(f"{counted(len(self.slips), 'answer')} to look at again:", width),
        ]
        for slip in self.slips:
            question = self.scenario.profile.questions[slip.key]
            said = f"not {slip.said}" if slip.said else "which you left out"
            head = _verdict(False, f"{question.label} is {slip.right}, {said}.", width)
            parts.append(
                head + lines.paragraph(f"It changes {', '.join(slip.tags)}. {question.help}", width)
            )
        return spaced(parts, True, airy)

    def record(self) -> Marked:
        if not self.is_done:
            return ((entry, None) for entry in self.form.sheet.derivation.entries)
        return stressing(
            self.scenario.derivation, frozenset().union(*(s.rules for s in self.slips))
        )

    def hints(self) -> Iterator[tuple[str, str, str]]:
        yield "Enter", "Next" if self.is_done else "Open the wizard", "enter"

    def enter(self, app: Shell) -> None:
        app.push_screen(Practice(self.form, self.scenario, self._mark))

    def _mark(self, attempt: Derivation) -> None:
        self.is_done, self.slips = True, compare(self.scenario, attempt)
        told = (
            self.scenario.part("answers").keys()
            & attempt.reading.asked
            & attempt.reading.answers.keys()
        )
        wrong = frozenset().union(*(slip.rules for slip in self.slips if slip.key in told))
        self.progress.answered(rules_behind(self.scenario, told) - wrong, wrong)


class Practice(FormScreen):
    """The real wizard, with a story to catalog and no way to save."""

    BINDINGS = [
        key("ctrl+s,f12", "finish", help="Compare your record with the right one"),
        key("escape,ctrl+c", "close", help="Back to the exercise"),
    ]
    finishing = ("Ctrl+S", "Compare", "finish")
    leaving = ("Esc", "Back", "close")

    def __init__(self, form: Form, scenario: Scenario, mark: Callable[[Derivation], None]) -> None:
        super().__init__(form)
        self.add_class("-practice", update=False)
        self.scenario, self.mark = scenario, mark

    def heading(self) -> str:
        return "Practice: nothing is saved"

    def brief(self, width: int) -> list[Line]:
        story = lines.paragraph(self.scenario.story, width, DIM)
        return [*story, *facts(to_catalog(self.scenario), width), *[BLANK] * (width < 70)]

    def action_finish(self) -> None:
        if self.form.sheet.answers:
            self.action_close()
            self.mark(self.form.sheet.derivation)
        else:
            self.app.tell("Nothing is answered yet.")
