"""From answers to a record. Nothing here reads a clock, a file or the network."""

import datetime
from collections.abc import Iterator
from typing import Any

from marcset.cataloging.arrangement import filing_key, identity, within_limit
from marcset.cataloging.functions import builder
from marcset.cataloging.outcomes import Carried, CarriedCode, Code, Remark, Value
from marcset.cataloging.punctuation import punctuate
from marcset.engine.answers import Answers, Reading, facts_of, is_blank, read_answers
from marcset.engine.conditions import Values
from marcset.engine.derivation import Coded, Derivation, Entry
from marcset.engine.elements import named_entry, unfit_for_import
from marcset.engine.problems import Problem
from marcset.engine.profile import Profile
from marcset.engine.schema import Rule
from marcset.engine.templates import Template, fill_text
from marcset.errors import InvalidValue
from marcset.marc.definitions import definition
from marcset.marc.layouts import FILL, layout, material_of
from marcset.marc.record import Field

DATE_KEY = "cataloged_on"


def derive(profile: Profile, answers: Answers, today: datetime.date) -> Derivation:
    """The record as far as the answers go, and their problems. It raises nothing for bad ones."""
    if DATE_KEY in profile.questions and is_blank(answers.get(DATE_KEY)):
        answers = {**answers, DATE_KEY: today}
    reading = read_answers(profile, answers)
    problems = list(reading.problems)
    drafts = {"bibliographic": _Draft(profile, problems), "holdings": _Draft(profile, problems)}
    for rule in profile.rules:
        if rule.applies(reading.values):
            for item, values in _scopes(rule, profile, reading):
                drafts[rule.to].apply(rule, values, item)
    entries = tuple(entry for draft in drafts.values() for entry in draft.finish())
    if drafts["bibliographic"].carried:
        problems = _not_met_by(drafts["bibliographic"].carried, problems, profile)
    return Derivation(profile, reading, entries, _worth_telling(problems, profile))


def _worth_telling(problems: list[Problem], profile: Profile) -> tuple[Problem, ...]:
    """The first problem with each answer. A wrong answer is not reported as missing too."""
    first: dict[object, Problem] = {}
    for problem in sorted(problems, key=lambda problem: not problem.is_error):
        # A problem with the profile has no key, and each of those is told.
        first.setdefault((problem.key or problem.message, problem.item, problem.part), problem)
    wrong = {problem.key for problem in problems if problem.is_error}
    kept = [p for p in first.values() if p.is_error or not (p.missing and p.key in wrong)]
    keys = list(profile.questions)
    return tuple(sorted(kept, key=lambda p: keys.index(p.key) if p.key in keys else -1))


def _not_met_by(carried: list[Entry], problems: list[Problem], profile: Profile) -> list[Problem]:
    """A note that was carried over in other words is not missing."""
    notes = {entry.field.tag for entry in carried if entry.field.tag[0] == "5"}
    met = {key for key, question in profile.questions.items() if question.fields in notes}
    return [p for p in problems if p.is_error or not (p.missing and p.key in met)]


def _scopes(rule: Rule, profile: Profile, reading: Reading) -> Iterator[tuple[int | None, Values]]:
    if not rule.each:
        yield None, reading.values
    for index, item in reading.items.get(rule.each, {}).items():
        yield index, reading.values | facts_of(profile.questions[rule.each], item)


class _Draft:
    """One record, as the rules add to it."""

    def __init__(self, profile: Profile, problems: list[Problem]) -> None:
        self.profile, self.problems = profile, problems
        self.entries: dict[object, Entry] = {}
        self.fixed: dict[Template, Rule] = {}
        self.codes: dict[tuple[str, str], tuple[str, Rule]] = {}  # by position name and material
        self.offered: list[tuple[Carried | CarriedCode, Rule, int | None]] = []
        self.carried: list[Entry] = []

    def apply(self, rule: Rule, values: Values, item: int | None) -> None:
        for template in rule.templates:
            if not template.field:
                self.fixed.setdefault(template, rule)
            elif field := template.fill(values):
                self._add(punctuate(field), rule, item)
        for name, pattern in rule.set.items():
            if value := fill_text(pattern, values):
                self._set(name, value.replace("#", " "), rule)
        if rule.warn:
            missing = values.get(rule.about) is None
            self.problems.append(Problem("warning", rule.about, rule.warn, missing=missing))
        if rule.field and not rule.make:
            self._put(fill_text(rule.value, values), rule, item)
        elif rule.make and (not rule.value or fill_text(rule.value, values)):
            try:
                self._make(rule, values, item)
            except InvalidValue as error:
                self.problems.append(Problem("error", rule.subject, str(error), item))

    def finish(self) -> list[Entry]:
        if order := list(self.profile.elements):
            named = sorted(self.entries.values(), key=lambda entry: order.index(entry.field.tag))
            self.problems += unfit_for_import(self.profile, named)
            return named
        coded: list[Entry] = []
        leader = self.fixed.get(Template("LDR"))
        if leader:
            coded.append(self._code("LDR", "holdings" if leader.to == "holdings" else "", leader))
        for (tag, _, kind), rule in self.fixed.items():
            if tag != "LDR":
                kind = kind or material_of(coded[0].field.data if leader else "")
                coded.append(self._code(tag, kind, rule))
        entries = [*coded, *self.entries.values()]
        if self.offered and leader:
            from marcset.engine.carrying import carry  # few records need it

            entries, self.carried = carry(entries, self.offered, self.problems)
        entries.sort(key=lambda entry: filing_key(entry.field))
        self._refuse_repeats(entries)
        return entries

    def _make(self, rule: Rule, values: Values, item: int | None) -> None:
        arguments: dict[str, Any] = {
            name: values[name] for name in rule.arguments if name in values
        }
        for name, given in rule.given.items():
            arguments[name] = fill_text(given, values) if isinstance(given, str) else given
        make = builder(rule.make)
        if "item" in make.parameters:
            arguments["item"] = values[rule.each]
        if rule.value:
            arguments["text"] = fill_text(rule.value, values)
        for made in make.function(**arguments):
            if isinstance(made, Code):
                self._set(made.position, made.value, rule)
            elif isinstance(made, Value):
                self._put(made.text, rule, item)
            elif isinstance(made, Remark):
                index = item if made.key in ("", rule.each) else None
                key = made.key or rule.subject
                self.problems.append(Problem(made.level, key, made.message, index, made.part))
            elif isinstance(made, Field):
                self._add(made, rule, item)
            else:
                self.offered.append((made, rule, item))

    def _add(self, field: Field, rule: Rule, item: int | None) -> None:
        """A field that two rules or two answers call for is written once."""
        key = identity(field)
        if (key, 0) not in self.entries:
            for number, piece in enumerate(within_limit(field)):
                self.entries[key, number] = Entry(piece, rule, item)

    def _put(self, text: str, rule: Rule, item: int | None) -> None:
        if text:
            entry = named_entry(self.profile, rule, text, item)
            self.entries.setdefault(entry.field, entry)

    def _set(self, name: str, value: str, rule: Rule) -> None:
        for material in rule.material or ("",):
            earlier = self.codes.get((name, material))
            if not (earlier and rule.id in earlier[1].overrides):
                self.codes[name, material] = (value, rule)

    def _decided(self, name: str, kind: str) -> tuple[str, Rule] | None:
        own, general = self.codes.get((name, kind)), self.codes.get((name, ""))
        return own if own and not (general and own[1].id in general[1].overrides) else general

    def _code(self, tag: str, kind: str, rule: Rule) -> Entry:
        positions = []
        for position in layout(tag, kind):
            name, length = position.name, position.length
            if found := self._decided(name, kind):
                positions.append(Coded(position, found[0].ljust(length)[:length], found[1]))
            elif position.start == 0 and tag in ("006", "007"):
                positions.append(Coded(position, kind, rule))
            else:
                filler = " " if name == "undefined" else FILL
                positions.append(Coded(position, filler * length, None))
        data = "".join([coded.value for coded in positions])
        return Entry(Field(tag, data=data), rule, None, tuple(positions))

    def _refuse_repeats(self, entries: list[Entry]) -> None:
        """Repeats that another library made are its own affair."""
        seen = set()
        carried = set(map(id, self.carried))
        for entry in [*(each for each in entries if id(each) not in carried), *self.carried]:
            field, rule, item, *_ = entry
            slot = "1XX" if field.tag[0] == "1" else field.tag
            if slot in seen:
                known = definition(field.tag, rule.to == "holdings")
                if known and not known.repeatable:
                    message = f"A record can have only one {slot}, and this one has it already."
                    self.problems.append(Problem("error", rule.subject, message, item))
            if id(entry) not in carried:
                seen.add(slot)
