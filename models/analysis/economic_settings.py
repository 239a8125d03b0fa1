"""The settings of `models.analysis.economics`, which both of Thomas's papers declare."""

from models.core.settings import Number, Share
from models.core.units import Duration

LIFE_LEFT = 41.8
"""Years that the average person in the UK has left, and so the length of a permanent fall."""

_ADDITION = "An addition"


def recession_years(group: str) -> Number:
    return Number(
        label="Recession’s effect lasts",
        help="How long the fall in income shortens lives. The paper’s formula makes it permanent, "
        f"which means {LIFE_LEFT} years: the rest of the average life.",
        group=group,
        source=_ADDITION,
        unit=Duration.YEARS,
        minimum=1,
        maximum=LIFE_LEFT,
        step=0.1,
    )


def counterfactual_fall(group: str, measured: str) -> Share:
    return Share(
        label="GDP fall if no action",
        help=f"The fall in {measured} that an unchecked epidemic would bring anyway. "
        "The paper assumes none.",
        group=group,
        source=_ADDITION,
        maximum=0.2,
        step=0.001,
    )


def causal_share(group: str) -> Share:
    return Share(
        label="Income’s effect on life",
        help="People live longer in richer countries. This is how much of that link is cause "
        "and effect, and so applies to a recession. The paper assumes all of it.",
        group=group,
        source=_ADDITION,
    )


def risk_aversion(group: str, source: str) -> Number:
    return Number(
        label="Risk aversion",
        help="How much people prefer longer life to more income. Nearer 1, a year of life is "
        "worth more and a recession shortens life less.",
        group=group,
        source=source,
        minimum=0.5,
        maximum=0.99,
        step=0.001,
    )


def life_expectancy(group: str, source: str) -> Number:
    return Number(
        label="Average life left",
        help="The years that the average person in the UK has still to live. It enters the "
        "economics only, and not the years that the virus takes from its victims.",
        group=group,
        source=source,
        unit=Duration.YEARS,
        minimum=35,
        maximum=45,
        step=0.1,
    )
