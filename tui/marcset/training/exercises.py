"""The three kinds of practice."""

import random
from collections.abc import Callable, Collection, Iterator
from typing import Literal, NamedTuple

from marcset.cataloging.arrangement import filing_key
from marcset.engine.answers import Answers
from marcset.engine.derivation import Derivation, Entry
from marcset.interview.changes import changes
from marcset.interview.options import shown
from marcset.text import fold
from marcset.training.claims import Claim, Target, targets
from marcset.training.course import Course, Lesson, Scenario
from marcset.training.explanations import Explanation, answers_behind, where_of

Kind = Literal["predict", "mistake", "catalog"]
KINDS: dict[Kind, str] = {
    "predict": "Predict the code",
    "mistake": "Find the mistake",
    "catalog": "Catalog a dataset",
}
_OPTIONS = 4
_TRIES = 40


class Option(NamedTuple):
    text: str
    feedback: str  # why it is not the answer; nothing for the one that is


class Quiz(NamedTuple):
    """A question with one right option."""

    kind: Kind
    scenario: Scenario
    given: dict[str, str]  # facts that it needs and that the story does not tell
    ask: str
    options: tuple[Option, ...]
    target: Target
    entries: tuple[Entry, ...]  # the record to show until it is answered

    @property
    def answer(self) -> int:
        return next(number for number, option in enumerate(self.options) if not option.feedback)


class Slip(NamedTuple):
    """One answer that differs from the scenario's."""

    key: str
    said: str
    right: str
    tags: tuple[str, ...]  # the fields that it spoils
    rules: frozenset[str]


class Exercises:
    """Makes exercises. The same seed, with no rules to revisit, gives the same ones."""

    def __init__(
        self, course: Course, seed: object, missed: Callable[[], Collection[str]] = set
    ) -> None:
        self.course, self.chance, self.missed = course, random.Random(str(seed)), missed
        self._recent: list[str] = []

    def scenario(self, lesson: Lesson | None = None) -> Scenario:
        return self.course.scenario(self.chance, lesson.given if lesson else {})

    def quiz(self, kind: Kind, lesson: Lesson | None = None) -> Quiz | None:
        """On a missed rule if one can be asked about. None if the lesson has nothing to ask."""
        missed = set(self.missed()) - set(self._recent[-2:])
        taught = {page.explanation.rule for page in self.course.pages(lesson)} if lesson else set()
        for number in range(_TRIES):
            scenario, insist = self.scenario(lesson), missed and number < _TRIES // 2
            rules = {rule.id for entry in scenario.derivation.entries for rule in entry.rules}
            if insist and rules.isdisjoint(missed):
                continue
            everything = targets(scenario)
            fitting = [t for t in everything if not lesson or lesson.includes(t.explanation)]
            fitting = [t for t in fitting if not lesson or t.explanation.rule in taught]
            wanted = [t for t in fitting if t.explanation.rule in missed]
            fresh = [t for t in fitting if t.explanation.rule not in self._recent[-8:]]
            if pool := wanted or fresh or fitting:
                # What follows from the story is worth more practice than what never changes.
                weights = [min(len(t.wrong), 3) * (1 + 5 * t.follows_from_story) for t in pool]
                target = self.chance.choices(pool, weights)[0]
                self._recent.append(target.explanation.rule)
                if kind == "predict":
                    return self._predict(scenario, target)
                return self._mistake(scenario, target, everything)
        return None

    def _predict(self, scenario: Scenario, target: Target) -> Quiz:
        claims = [target.right, *target.wrong[: _OPTIONS - 1]]
        self.chance.shuffle(claims)
        options = tuple(Option(claim.text, claim.why_not) for claim in claims)
        ask = (
            f"What goes in {target.name}?"
            if target.is_position
            else "Which is right for this record?"
        )
        entries = tuple(_hiding(scenario.derivation, target))
        return Quiz("predict", scenario, _given(scenario, [target]), ask, options, target, entries)

    def _mistake(self, scenario: Scenario, target: Target, everything: list[Target]) -> Quiz:
        planted = self.chance.choice(target.wrong[:2])
        others = {t.name: t for t in everything if t.name != target.name and t.follows_from_story}
        sound = self.chance.sample(list(others.values()), min(_OPTIONS - 1, len(others)))
        options = [Option(target.stated(planted), "")]
        options += [
            Option(t.stated(t.right), f"That one is right. {t.explanation.why}") for t in sound
        ]
        self.chance.shuffle(options)
        given, entries = (
            _given(scenario, [target, *sound]),
            _planting(scenario.derivation, target, planted),
        )
        target = target._replace(wrong=(planted,))
        return Quiz(
            "mistake", scenario, given, "Which of these is wrong?", tuple(options), target, entries
        )


def to_catalog(scenario: Scenario) -> dict[str, str]:
    """The facts to enter, beside those of the story."""
    questions = scenario.profile.questions
    return {
        questions[key].label: shown(questions[key], fact)
        for key, fact in scenario.part("facts").items()
    }


def compare(scenario: Scenario, attempt: Derivation) -> list[Slip]:
    """The answers of `attempt` that differ from what the scenario tells."""
    expected, slips = scenario.derivation, []
    answers: Answers = attempt.reading.answers
    for key in scenario.part("answers") | scenario.part("facts"):
        right, said = (each.reading.values.get(key) for each in (expected, attempt))
        # A follow-up that a wrong answer kept from being asked is not a second mistake.
        is_asked = key in expected.reading.asked and key in attempt.reading.asked
        # "Paris, France" is as good as "Paris".
        is_fuller = key in scenario.part("facts") and str(said).startswith(f"{right}, ")
        if is_asked and not is_fuller and fold(str(right)) != fold(str(said)):
            spoiled = changes(scenario.changed({key: answers.get(key)}), expected)
            entries = [expected.entries[number] for number in spoiled.marked]
            question = scenario.profile.questions[key]
            slips.append(
                Slip(
                    key,
                    shown(question, answers.get(key)),
                    shown(question, scenario.answers[key]),
                    tuple(dict.fromkeys([*map(where_of, entries), *spoiled.removed])),
                    rules_behind(scenario, {key}),
                )
            )
    return slips


def rules_behind(scenario: Scenario, keys: Collection[str]) -> frozenset[str]:
    """Those that these answers decide, and that a quiz can bring back."""
    explanations = (target.explanation for target in targets(scenario) if target.follows_from_story)
    return frozenset(each.rule for each in explanations if not set(keys).isdisjoint(each.because))


def _given(scenario: Scenario, asked: list[Target]) -> dict[str, str]:
    told = scenario.part("answers")
    return {
        label: answer
        for target in asked
        for key, (label, answer) in answers_behind(scenario.derivation, target.explanation).items()
        if key not in told and key in scenario.answers
    }


def _hiding(derivation: Derivation, target: Target) -> Iterator[Entry]:
    """The record without anything that the rule in question wrote."""
    explanation: Explanation = target.explanation
    for entry in derivation.entries:
        if entry.positions:
            hidden = (
                c._replace(rule=None) if c.rule and c.rule.id == explanation.rule else c
                for c in entry.positions
            )
            yield entry._replace(positions=tuple(hidden))
        elif entry.rule.id != explanation.rule and entry.field.tag != explanation.where:
            yield entry


def _planting(derivation: Derivation, target: Target, planted: Claim) -> tuple[Entry, ...]:
    right = target.right.entry
    entries = [
        planted.entry if right and entry.field == right.field else entry
        for entry in derivation.entries
    ]
    entries += [] if right else [planted.entry]
    return tuple(
        sorted(
            filter(None, entries), key=lambda entry: (entry.in_holdings, filing_key(entry.field))
        )
    )
