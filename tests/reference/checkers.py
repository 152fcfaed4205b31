"""Puts one case to both checkers."""

import json
import warnings
from functools import lru_cache

import evenhand
from reference.instance_reader import read_instance
from reference.result import check
from reference.verdict import BadInstance, Rejected, Work


class Checkers:
    def __init__(self, folder):
        self.file = folder / "instance.json"
        self.read_by_first = lru_cache(2)(self._read)
        self.read_by_second = lru_cache(2)(read_instance)

    def load(self, instance):
        return self.read_by_first(json.dumps(instance))

    def _read(self, text):
        self.file.unlink(missing_ok=True)
        self.file.write_text(text)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", evenhand.InputWarning)
            return evenhand.read(self.file)

    def first(self, instance, result):
        try:
            verdict = evenhand.check(self.load(instance), result)
        except evenhand.InputError as error:
            return "bad instance", str(error)
        return verdict.outcome, verdict.reason

    def second(self, instance, result):
        try:
            return "accepted", check(self.read_by_second(json.dumps(instance)), result, Work())
        except Rejected as error:
            return "rejected", str(error)
        except BadInstance as error:
            return "bad instance", str(error)

    def verdicts(self, instance, result):
        """The outcome, on which they must agree, and the reason of each."""
        text = result if isinstance(result, str) else json.dumps(result)
        (first, why), (second, why_too) = self.first(instance, text), self.second(instance, text)
        assert first == second, f"{why}\n{why_too}\n{json.dumps(instance)}\n{text}"
        return first, why, why_too
