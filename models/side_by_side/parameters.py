"""What the reader can ask of all five papers at once."""

from typing import Annotated, Any

from models import age_group_exit, controlled_infection, j_value
from models.core.settings import POLICY, Choice, Money, Number, Share
from models.core.units import Duration
from models.j_value.valuation import life_year_value
from models.parameters import Parameters
from models.side_by_side.papers import AGE_GROUP, J_VALUE, PAPERS, STOCHASTIC, TWO_COHORT, Paper

MOST_WEEKS = 12
GREEN_BOOK_VALUE = 70_000.0
"""HM Treasury's value of one quality-adjusted life year, in 2020-21 prices."""

_POLICIES = "Each paper’s scenario"
_GAP = "The gap to explain"
_COMMON = "The common basis"
_ADDITION = "An addition"
_MODELS = {paper.path: paper.name for paper in PAPERS}


def _value_marks() -> tuple[tuple[str, float], ...]:
    return (
        (AGE_GROUP.name, float(age_group_exit.MODEL.defaults.life_year_value)),
        ("Controlled infection", float(controlled_infection.MODEL.defaults.qaly_value)),
        ("Green Book", GREEN_BOOK_VALUE),
        (J_VALUE.name, float(round(life_year_value(j_value.MODEL.defaults)))),
    )


def _policy_of(paper: Paper[Any]) -> Choice:
    return Choice(
        label=f"{paper.name} policy",
        help="Which of this paper’s scenarios stands for it. It starts on the one that its own "
        "page opens on, which need not be the one that its author favours.",
        group=_POLICIES,
        source="The paper’s own scenarios",
        choices=paper.policies,
        policy=True,
    )


class SideBySideParameters(Parameters):
    ease_weeks: Annotated[
        int,
        Number(
            label="Restrictions ease",
            help="Makes restrictions ease earlier or later in all four epidemic models. "
            "A date that reaches its model’s limit stops there.",
            group=POLICY,
            source=_ADDITION,
            unit=Duration.WEEKS,
            minimum=-MOST_WEEKS,
            maximum=MOST_WEEKS,
            step=1,
            whole=True,
            zero_means="as planned",
            either_way=("earlier", "later"),
        ),
    ] = 0
    common_fatality: Annotated[
        float,
        Share(
            label="Common fatality",
            help="The share of infections that kill, applied to all four epidemic models. It "
            "starts at a round 1%, near the 0.94% that Imperial College’s projection of March "
            "2020 implies. At the far left it is off, and each model keeps its own.",
            group=_COMMON,
            source=_ADDITION,
            zero_means="off",
            minimum=0,
            maximum=0.03,
            step=0.0001,
            log=True,
        ),
    ] = 0.01
    common_life_year_value: Annotated[
        float,
        Money(
            label="Common value of a life year",
            help="One price for a year of life in every paper. It starts at HM Treasury’s Green "
            "Book value for a year in full health (a QALY), in 2020-21 prices. At the far left it "
            "is off, and each paper keeps its own test.",
            group=_COMMON,
            source="HM Treasury, The Green Book",
            zero_means="off",
            minimum=0,
            maximum=1_000_000,
            step=1_000,
            log=True,
            marks=_value_marks(),
        ),
    ] = GREEN_BOOK_VALUE

    j_value_preset: Annotated[str, _policy_of(J_VALUE)] = J_VALUE.model.opens_on
    two_cohort_preset: Annotated[str, _policy_of(TWO_COHORT)] = TWO_COHORT.model.opens_on
    stochastic_lockdown_preset: Annotated[str, _policy_of(STOCHASTIC)] = STOCHASTIC.model.opens_on
    age_group_exit_preset: Annotated[str, _policy_of(AGE_GROUP)] = AGE_GROUP.model.opens_on
    controlled_infection_preset: Annotated[
        str,
        Choice(
            label="Controlled infection: whose risks",
            help="Which of this paper’s three illustrative people stands for it in the table of "
            "assumptions.",
            group=_POLICIES,
            source="The paper’s own scenarios",
            choices={name: each.label for name, each in controlled_infection.MODEL.presets.items()},
        ),
    ] = controlled_infection.MODEL.opens_on

    gap_from: Annotated[
        str,
        Choice(
            label="From this model",
            help="The model whose deaths the chart of the gap starts from.",
            group=_GAP,
            source=_ADDITION,
            choices=_MODELS,
        ),
    ] = STOCHASTIC.path
    gap_to: Annotated[
        str,
        Choice(
            label="To this model",
            help="The model whose deaths the chart of the gap ends on.",
            group=_GAP,
            source=_ADDITION,
            choices=_MODELS,
        ),
    ] = J_VALUE.path
    gap_under: Annotated[
        str,
        Choice(
            label="Deaths compared",
            help="Whether the chart compares the two models with nothing done, or each under "
            "its own policy.",
            group=_GAP,
            source=_ADDITION,
            choices={"nothing": "If nothing is done", "policy": "Under each policy"},
        ),
    ] = "nothing"

    def preset_of(self, paper: Paper[Any]) -> str:
        preset: str = getattr(self, f"{paper.stem}_preset")
        return preset
