"""A source's answers, set against those that the cataloger has given."""

from typing import Any, NamedTuple

from marcset.engine.answers import Answers, as_list, is_blank
from marcset.interview.options import shown
from marcset.interview.sheet import Sheet
from marcset.sources.suggestions import Prefill


class Suggestion(NamedTuple):
    key: str
    label: str
    answer: Any  # the whole answer if it is accepted
    text: str
    origin: str
    own: str = ""  # the cataloger's differing answer, which it never replaces
    is_asked: bool = True  # otherwise it is only bookkeeping, and goes with the rest
    is_doubtful: bool = False  # it may only say again, otherwise, what a list has already


def suggestions(sheet: Sheet, prefill: Prefill) -> list[Suggestion]:
    """In the order of asking. A list gains the items that it lacks."""
    found = []
    for key, question in sheet.profile.questions.items():
        answer, own = prefill.answers.get(key), sheet.answers.get(key)
        if is_blank(answer) or shown(question, answer) == shown(question, own):
            continue
        text, differing = shown(question, answer), shown(question, own)
        if question.many and not question.choices and differing:
            known = {shown(question, item) for item in as_list(own)}
            new = [item for item in as_list(answer) if shown(question, item) not in known]
            answer, text, differing = [*as_list(own), *new], shown(question, new), ""
        origin, is_asked = prefill.origins.get(key, ""), bool(question.step)
        is_doubtful = question.own == "usually" and not is_blank(own)
        if text:
            found.append(
                Suggestion(
                    key, question.label, answer, text, origin, differing, is_asked, is_doubtful
                )
            )
    return found


def accepted(chosen: list[Suggestion]) -> Answers:
    return {each.key: each.answer for each in chosen if not each.own}
