"""Puts one question to all five papers."""

from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from models import controlled_infection
from models.controlled_infection import InfectionResult
from models.core.frames import daily_frame
from models.core.model import Summary
from models.core.read_only import sealed
from models.runtime.caching import cached_property
from models.side_by_side.answers import Answer, ask
from models.side_by_side.appraisal import Appraisal, appraise
from models.side_by_side.gap import spread
from models.side_by_side.papers import PAPERS
from models.side_by_side.parameters import SideBySideParameters
from models.side_by_side.projection import Projection

PERSON = "controlled-infection"


@dataclass(frozen=True, eq=False)
class SideBySideResult:
    """Both mappings are by page path, and hold the four epidemic models."""

    parameters: SideBySideParameters
    answers: Mapping[str, Answer]
    person: InfectionResult
    appraisals: Mapping[str, Appraisal]

    def projections(self, under: str) -> dict[str, Projection]:
        """Each model's run, under `nothing` or `policy`."""
        return {
            path: answer.nothing if under == "nothing" else answer.policy
            for path, answer in self.answers.items()
        }

    def own_spread(self, under: str) -> float:
        return spread(run.deaths for run in self.projections(under).values())

    def common_spread(self, under: str) -> float:
        """The same at any common fatality, which scales every toll alike."""
        fatality = self.parameters.common_fatality
        return spread(run.deaths_at(fatality) for run in self.projections(under).values())

    @property
    def verdicts_changed(self) -> int:
        return sum(appraisal.changes for appraisal in self.appraisals.values())

    @cached_property
    def summary(self) -> Summary:
        fatality = self.parameters.common_fatality
        figures: dict[str, float | None] = {}
        for answer in self.answers.values():
            stem = answer.paper.stem
            figures |= {
                f"{stem}_deaths": answer.policy.deaths,
                f"{stem}_deaths_if_nothing": answer.nothing.deaths,
                f"{stem}_deaths_common": answer.policy.deaths_at(fatality),
            }
        figures |= {
            "spread": self.own_spread("nothing"),
            "spread_common": self.common_spread("nothing"),
            "verdicts_changed": float(self.verdicts_changed),
        }
        return sealed(figures)

    def to_frame(self) -> pd.DataFrame:
        """Cumulative UK deaths under each policy, with a row for each model and date."""
        runs = self.projections("policy").items()
        return pd.concat({path: daily_frame(run, run.dates) for path, run in runs}, names=["model"])


def simulate(parameters: SideBySideParameters, *, sketched: bool = False) -> SideBySideResult:
    p = parameters
    answers = {
        paper.path: ask(paper, p.preset_of(paper), p.ease_weeks, sketched=sketched)
        for paper in PAPERS
    }
    hope = controlled_infection.MODEL
    person = hope.run(hope.presets[p.controlled_infection_preset].parameters)
    appraisals = {path: appraise(answer, p) for path, answer in answers.items()}
    return SideBySideResult(p, answers, person, appraisals)
