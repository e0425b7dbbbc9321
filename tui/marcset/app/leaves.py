"""The pages of a lesson."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from marcset.app import lines
from marcset.app.lines import BLANK, Line, Span
from marcset.app.look import BOLD, DIM, TIE
from marcset.app.reasons import reason_lines
from marcset.app.shell import Shell
from marcset.engine.derivation import Derivation, Entry
from marcset.engine.schema import Question
from marcset.training.course import Page, Scenario
from marcset.training.explanations import answers_behind

Marked = Iterator[tuple[Entry, frozenset[int] | None]]
"""Fields, each with the positions or subfields to stress."""


class Leaf:
    """Words beside a record."""

    is_done = True

    def __init__(
        self, scenario: Scenario, title: str = "", words: str = "", rules: Collection[str] = ()
    ) -> None:
        self.scenario, self.title, self.words, self.rules = scenario, title, words, rules

    def text(self, width: int, airy: bool) -> list[Line]:
        return spaced(
            [lines.paragraph(part, width) for part in self.words.split("\n\n")], True, airy
        )

    def record(self) -> Marked:
        return stressing(self.scenario.derivation, self.rules)

    def hints(self) -> Iterator[tuple[str, str, str]]:
        yield "Enter", "Next", "enter"

    def enter(self, app: Shell) -> None:
        """Enter, while it is not done."""

    def choose(self, number: int) -> None:
        """A digit, or a click."""

    def step(self, by: int) -> bool:
        """Whether it had a use for the arrow key."""
        return False


class QuestionLeaf(Leaf):
    def __init__(self, scenario: Scenario, question: Question) -> None:
        super().__init__(scenario, question.label)
        self.question = question

    def text(self, width: int, airy: bool) -> list[Line]:
        question = self.question
        choices = ", ".join(choice["label"] for choice in question.choices)
        parts = [
            lines.paragraph(question.ask, width, BOLD) + lines.paragraph(choices, width, DIM),
            lines.paragraph(question.help, width),
            lines.paragraph(f"Example: {question.example}", width),
            lines.paragraph("The record marks all that this answer decides.", width, DIM),
        ]
        return spaced(parts, True, airy)

    def record(self) -> Marked:
        derivation, key = self.scenario.derivation, self.question.key
        rules = {r.id for e in derivation.entries for r in e.rules if key in derivation.because(r)}
        return stressing(derivation, rules)


class RuleLeaf(Leaf):
    def __init__(self, page: Page) -> None:
        super().__init__(page.scenario, f"{page.explanation.where}  {page.explanation.label}")
        self.explanation = page.explanation._replace(codes={})

    def text(self, width: int, airy: bool) -> list[Line]:
        answers = answers_behind(self.scenario.derivation, self.explanation)
        reasons = reason_lines(self.explanation, answers, {}, width, airy)
        story = lines.paragraph(self.scenario.story, width, DIM)
        return [BLANK, *story, *reasons] if airy else reasons

    def record(self) -> Marked:
        return stressing(self.scenario.derivation, {self.explanation.rule})


def stressing(derivation: Derivation, rules: Collection[str]) -> Marked:
    """The record, with all that these rules wrote."""
    for entry in derivation.entries:
        marked = {
            n for n, coded in enumerate(entry.positions) if coded.rule and coded.rule.id in rules
        }
        if entry.rule.id in rules:
            marked = marked or set(range(len(entry.positions or entry.field.subfields)))
        yield entry, frozenset(marked) if marked else None


def facts(given: Mapping[str, str], width: int) -> list[Line]:
    spans = []
    for label, fact in given.items():
        spans += [Span(f"{label}:{TIE}", DIM), Span(f"{lines.shorten(fact, 60)}{TIE} ", BOLD)]
    return lines.wrap(spans, width) if spans else []


def spaced(parts: Sequence[list[Line]], between: bool, before: bool) -> list[Line]:
    body = [line for part in parts if part for line in [BLANK] * between + part]
    return body[between and not before :]
