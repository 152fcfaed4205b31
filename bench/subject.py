"""Runs Evenhand from its command line, and has every result checked."""

import json
import subprocess
from collections.abc import Container
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench import process
from bench.objective import Objective
from bench.outcome import Outcome

PATIENCE_SECONDS = 900
INFEASIBLE, UNKNOWN = 4, 5  # exit statuses


@dataclass(frozen=True)
class Evenhand:
    executable: Path
    folder: Path  # for generated instances and results

    def call(self, *words: object, accepted: Container[int] = (0,)) -> process.Finished:
        finished = process.run([self.executable, *words], PATIENCE_SECONDS)
        if finished.status not in accepted:
            raise RuntimeError(f"evenhand {words} failed:\n{finished.output}{finished.errors}")
        return finished

    def generate(self, family: str, players: int, items: int, seed: int = 1) -> Path:
        file = self.folder / f"{family}-{players}-{items}-s{seed}.json"
        if not file.exists():
            self.folder.mkdir(parents=True, exist_ok=True)
            partial = file.with_suffix(".partial")
            sizes = [f"--players={players}", f"--items={items}", f"--seed={seed}"]
            with partial.open("w") as out:
                subprocess.run(
                    [self.executable, "generate", family, *sizes], stdout=out, check=True
                )
            partial.rename(file)
        return file

    @property
    def _result_file(self) -> Path:
        return self.folder / "result.json"

    def last_result(self) -> Any:
        return json.loads(self._result_file.read_text(encoding="utf-8"))

    def solve(
        self, file: Path, seconds: float, *options: object, objective: Objective = Objective.MAXIMIN
    ) -> Outcome:
        saved = self._result_file
        self.folder.mkdir(parents=True, exist_ok=True)
        saved.unlink(missing_ok=True)
        settings = [f"--objective={objective}", "--threads=2", f"--time-limit={seconds}", "--quiet"]
        words = ["solve", file, "-o", saved, *settings, *options]
        solved = self.call(*words, accepted=(0, INFEASIBLE, UNKNOWN))
        checking = 0 if solved.status == UNKNOWN else self.call("check", file, saved).seconds
        result = self.last_result()
        statistics = result["statistics"]
        return Outcome(
            objective,
            value=result["value"],
            bound=result["bound"],
            infeasible=solved.status == INFEASIBLE,
            seconds=statistics["seconds"],
            improvements=[(point["seconds"], point["value"]) for point in statistics["history"]],
            megabytes=solved.megabytes,
            wall_seconds=solved.seconds,
            check_seconds=checking,
        )
