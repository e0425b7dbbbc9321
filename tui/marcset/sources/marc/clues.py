"""Answers that fields suggest, and the sifting out of those that do not hold."""

import datetime
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from marcset.engine.answers import is_blank
from marcset.engine.derivation import Derivation
from marcset.engine.derive import derive
from marcset.engine.profile import Profile
from marcset.marc.record import Field


class Clue(NamedTuple):
    """Answers that stand or fall together. Lists add to those of other clues."""

    answers: Mapping[str, Any]
    origin: str
    field: Field | None = None  # the field that they must give back, if any


class Sifted(NamedTuple):
    answers: dict[str, Any]
    origins: dict[str, str]
    derivation: Derivation


def separately(answers: Mapping[str, Any], origin: str) -> Iterator[Clue]:
    return (Clue({key: value}, origin) for key, value in answers.items())


def sift(
    profile: Profile,
    clues: Iterable[Clue],
    today: datetime.date,
    holds: Callable[[Clue, Derivation], bool] = lambda clue, derivation: True,
) -> Sifted:
    """The answers of the clues that cause no error and that `holds` accepts."""
    left = [c._replace(answers=filled) for c in clues if (filled := _filled(c.answers))]
    while True:
        answers, givers = _gather(left)
        derivation = derive(profile, answers, today)
        used = {number for numbers in givers.values() for number in numbers}
        failed = _in_error(derivation, givers) or {
            n for n in used if not holds(left[n], derivation)
        }
        if not failed:
            origins = {
                key: ", ".join(dict.fromkeys(left[number].origin for number in numbers))
                for key, numbers in givers.items()
            }
            return Sifted(answers, origins, derivation)
        left = [clue for number, clue in enumerate(left) if number not in failed]


def _filled(answers: Mapping[str, Any]) -> dict[str, Any]:
    return {
        key: [_filled(each) if isinstance(each, dict) else each for each in value]
        if isinstance(value, list)
        else _filled(value)
        if isinstance(value, dict)
        else value
        for key, value in answers.items()
        if not is_blank(value)
    }


def _gather(clues: list[Clue]) -> tuple[dict[str, Any], dict[str, list[int]]]:
    """The answers, and the clue behind each of their items. The first to give a value wins."""
    answers: dict[str, Any] = {}
    givers: dict[str, list[int]] = {}
    for number, clue in enumerate(clues):
        if any(key in answers and not isinstance(v, list) for key, v in clue.answers.items()):
            continue
        for key, value in clue.answers.items():
            if isinstance(value, list):
                new = [each for each in value if each not in answers.setdefault(key, [])]
                answers[key] += new
                givers.setdefault(key, []).extend([number] * len(new))
            else:
                answers[key], givers[key] = value, [number]
    return answers, givers


def _in_error(derivation: Derivation, givers: Mapping[str, list[int]]) -> set[int]:
    failed: set[int] = set()
    for problem in derivation.errors:
        numbers = givers.get(problem.key, [])
        failed.update(numbers if problem.item is None else numbers[problem.item :][:1])
    return failed
