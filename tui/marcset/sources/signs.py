"""The marks that choices leave in a record: those a profile would write, and those found."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache, lru_cache
from typing import Any, NamedTuple

from marcset.cataloging.functions import builder
from marcset.cataloging.outcomes import Code
from marcset.cataloging.recognition import codes_in_words, gist, material, wording
from marcset.engine.answers import facts_of
from marcset.engine.conditions import Values
from marcset.engine.profile import Profile
from marcset.engine.schema import NamedCondition, Question, Rule
from marcset.engine.templates import fill_text
from marcset.errors import InvalidValue
from marcset.marc.layouts import FILL, layout, material_of
from marcset.marc.record import Field, Record

Sign = tuple[str, str, str]
"""A tag, a subfield code and its wording. With no code, that the field is there at all."""

Guess = frozenset[tuple[str, Any]]
"""Answers to choice and yes-no questions, already read."""

FIRST = "first"  # in place of a subfield code: the wording that opens the first field of its tag


class Claim(NamedTuple):
    sign: Sign
    share: float  # of one field
    rule: Rule


class Forecast(NamedTuple):
    """What a guess would put in a record."""

    values: Values
    asked: frozenset[str]
    claims: tuple[Claim, ...]
    codes: Mapping[tuple[str, str], str]  # by position name and material
    materials: frozenset[str]  # of the 008 and each 006


class Found(NamedTuple):
    """What a record has, of the things that depend on choices."""

    signs: frozenset[Sign]
    codes: tuple[tuple[str, str, str], ...]  # position name, material, value
    materials: frozenset[str]
    added: frozenset[str]  # those of the materials that an 006 gives


class Coding:
    """The part of a profile that choice and yes-no answers drive by themselves."""

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.rules = [rule for rule in profile.rules if self._follows_choices(rule)]
        behind = {key for rule in self.rules for key in self.choices_behind(rule)}
        self.questions = {key: q for key, q in profile.questions.items() if key in behind}
        self.tags = {tag for rule in self.rules for tag in rule.tags}
        self.positions = {
            name
            for rule in self.rules
            for name in rule.positions
            if name in rule.set or not self.reads_text(rule) or gist(name, " ")
        }
        # These take any of a question's codes, so a wrong one says little about other answers.
        self.open_positions = {
            name
            for rule in profile.rules
            for name in rule.positions
            if "{" in rule.set.get(name, "{") and not gist(name, " ")
        }
        self.codes = {(n, comparable(n, v)) for rule in self.rules for n, v in rule.set.items()}
        self._order = [
            entry
            for entry in profile.reading_order
            if isinstance(entry, NamedCondition) or is_choice(entry)
        ]
        self.forecast = lru_cache(maxsize=2048)(self._forecast)
        self._outcomes: dict[object, tuple[list[Claim], dict[tuple[str, str], str]]] = {}

    def choices_behind(self, rule: Rule) -> list[str]:
        keys = self.profile.questions_behind([*rule.tested, *rule.used])
        return [key for key in keys if is_choice(self.profile.questions[key])]

    def reads_text(self, rule: Rule) -> bool:
        """Whether what it writes depends on an answer that is typed."""
        return any(map(self._is_typed, rule.used))

    def found(self, record: Record, others: Iterable[Field] = ()) -> Found:
        signs: set[Sign] = set()
        codes = list(self._codes("LDR", "", record.leader))
        codes += [(name, "", code) for name, code in codes_in_words(record)]
        materials, seen = set(), set()
        for field in (*record.fields, *others):
            if field.tag in ("006", "007", "008"):
                kind = material_of(record.leader) if field.tag == "008" else field.data[:1]
                codes += self._codes(field.tag, kind, field.data)
                materials |= {material(kind)} if field.tag != "007" else set()
            elif field.tag in self.tags:
                words = wording(field)
                signs |= {(field.tag, "", ""), *((field.tag, *each) for each in words)}
                if words and field.tag not in seen:
                    signs.add((field.tag, FIRST, words[0][1]))
                seen.add(field.tag)
        added = frozenset(material(field.data[:1]) for field in record.all("006"))
        return Found(frozenset(signs), tuple(codes), frozenset(materials), added)

    def _codes(self, tag: str, kind: str, data: str) -> Iterator[tuple[str, str, str]]:
        if tag == "007" and not any((tag, None, kind) in r.templates for r in self.profile.rules):
            return  # another side of the resource, such as the map in a file
        for position in layout(tag, kind):
            if position.name in self.positions:
                value = position.read(data)
                if value.strip(FILL):
                    general = tag in ("LDR", "007") or gist(position.name, value)
                    yield (
                        position.name,
                        "" if general else material(kind),
                        comparable(position.name, value),
                    )

    def _is_typed(self, key: str) -> bool:
        return key in self.profile.questions and not is_choice(self.profile.questions[key])

    def _follows_choices(self, rule: Rule) -> bool:
        choices = self.choices_behind(rule)
        needs_text = rule.when and all(any(map(self._is_typed, clause)) for clause in rule.when)
        if needs_text or self._is_typed(rule.each) or not choices:
            return False
        if rule.make and self.reads_text(rule):
            # Its wording is the cataloger's, but that it is there may tell a main answer.
            return any(self.profile.questions[key].required for key in choices)
        return bool(rule.add or rule.make or (rule.set and rule.to != "holdings"))

    def _forecast(self, guess: Guess) -> Forecast:
        values, asked = self._read(dict(guess))
        claims: dict[Sign, Claim] = {}
        codes: dict[tuple[str, str], str] = {}
        for rule in self.rules:
            if rule.applies(values):
                key = (rule, *map(values.get, rule.used))
                if key not in self._outcomes:
                    self._outcomes[key] = self._carry_out(rule, values)
                made, coded = self._outcomes[key]
                for claim in made:
                    slot = (claim.sign[0], FIRST, "") if claim.sign[1] == FIRST else claim.sign
                    claims.setdefault(slot, claim)
                codes |= coded
        leader = "      " + codes.get(("type_of_record", ""), "")
        kinds = [material_of(leader + codes.get(("bibliographic_level", ""), ""))]
        kinds += [claims.pop(sign).sign[2] for sign in list(claims) if sign[0] == "006"]
        materials = frozenset(map(material, filter(None, kinds)))
        return Forecast(values, frozenset(asked), tuple(claims.values()), codes, materials)

    def _read(self, guess: dict[str, Any]) -> tuple[dict[str, Any], set[str]]:
        """As `read_answers` does, for answers that need no parsing. It runs for every guess."""
        values, asked = dict(self.profile.settings), set()
        for entry in self._order:
            if isinstance(entry, NamedCondition):
                values[entry.key] = entry.applies(values)
            elif not entry.applies(values):
                continue
            elif entry.implied and entry.implied.applies(values):
                values |= _facts(entry, entry.implied.value)
            else:
                asked.add(entry.key)
                value = guess.get(entry.key, default_of(entry))
                if entry.many:
                    if items := tuple(v for v in value if v != values.get(entry.other_than)):
                        values[entry.key] = items
                elif value is not None:
                    values |= _facts(entry, value)
        return values, asked

    def _carry_out(
        self, rule: Rule, values: Values
    ) -> tuple[list[Claim], dict[tuple[str, str], str]]:
        claims: list[Claim] = []
        codes: dict[tuple[str, str], str] = {}
        scopes = [values]
        if rule.each:
            question = self.profile.questions[rule.each]
            scopes = [{**values, **_facts(question, item)} for item in values.get(rule.each, ())]
        for made in (made for scope in scopes for made in _made_by(rule, scope)):
            if isinstance(made, Field):
                claims += self._claims(made, rule)
            elif made.position in self.positions and rule.to != "holdings":
                for kind in rule.material or ("",):
                    codes[made.position, material(kind)] = comparable(*made)
        return claims, codes

    def _claims(self, field: Field, rule: Rule) -> Iterator[Claim]:
        if field.tag == "006":
            yield Claim(("006", "", field.data), 1, rule)
        elif rule.make and not rule.given:
            yield Claim((field.tag, "", ""), 1, rule)
        elif words := wording(field):
            yield Claim((field.tag, FIRST, words[0][1]), 0, rule)
            for each in words:
                yield Claim((field.tag, *each), 1 / len(words), rule)


@cache
def coding_of(profile: Profile) -> Coding:
    return Coding(profile)


def is_choice(question: Question) -> bool:
    """One that is never put to the cataloger is about the record's making, not the dataset."""
    return question.kind in ("choice", "yes-no") and bool(question.step)


def default_of(question: Question) -> Any:
    if question.many:
        return () if question.default is None else (question.default,)
    return question.default


_facts = cache(facts_of)


def comparable(name: str, value: str) -> str:
    """In a form that compares, with no padding."""
    return gist(name, value) or value.replace("#", " ").rstrip()


def _made_by(rule: Rule, values: Values) -> Iterator[Field | Code]:
    for template in rule.templates:
        if template.tag == "006" and not template.field:
            yield Field("006", data=template.kind)
        elif template.field and (field := template.fill(values)):
            yield field
    for name, pattern in rule.set.items():
        if value := fill_text(pattern, values):
            yield Code(name, value)
    if rule.make:
        arguments = {name: values[name] for name in rule.arguments if name in values}
        for name, given in rule.given.items():
            arguments[name] = fill_text(given, values) if isinstance(given, str) else given
        make = builder(rule.make)
        if "item" in make.parameters:
            arguments["item"] = values[rule.each]
        try:
            yield from (m for m in make.function(**arguments) if isinstance(m, Field | Code))
        except InvalidValue:
            return
