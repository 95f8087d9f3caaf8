"""Whole messages against their answers: the shared cases, and our own model-labelled lines."""

import pytest

from tests.support.ask import ask, assert_case, is_right
from tests.support.labelled import LINES, read_cases
from tests.support.shared import cases


@pytest.mark.parametrize("case", [*cases("typed"), *cases("questions"), *cases("lookalikes")])
def test_shared_case(case):
    assert_case(case)


@pytest.mark.parametrize("path", sorted(LINES.iterdir()), ids=lambda path: path.stem)
def test_labelled_lines_are_right_or_asked_about(path):
    """A line marked as one that may be asked about is still never given a wrong number."""
    answers = [(case, ask(case["text"])) for case in read_cases(path)]
    failed = [
        (case["text"], case["expect"], answer["value"])
        for case, answer in answers
        if not (is_right(case, answer) or (case["may_ask"] and answer["status"] != "answer"))
    ]
    assert failed == []
