"""Every setting of Lander's model. The defaults are his release of 21 May 2020."""

import math
from dataclasses import replace
from datetime import date
from typing import Annotated

from models.core.settings import POLICY, Choice, Conversion, Date, Number, Share
from models.core.units import Duration
from models.parameters import ParameterError, Parameters

PAPER_AGENTS = 2000
NORMAL_MOVES = 18
MOST_AGENT_RUNS = 600_000
PHASES = ("before", "advice", "lockdown", "release")

_EARLIER = "Earlier restrictions"
_SPREAD = "How the virus spreads"
_ILLNESS = "How long illness lasts"
_SIMULATION = "The simulation"

_PHASES_SOURCE = "The Covid-19 parameters"
_MEDIAN_DAYS = Conversion(Duration.DAYS, math.exp, math.log)


def _moves(label: str, when: str, group: str = _EARLIER, source: str = _PHASES_SOURCE) -> Number:
    return Number(
        label=label, unit=f"a day ({NORMAL_MOVES} is normal)",
        minimum=0, maximum=30, step=1, whole=True,
        help=f"How often each person moves, and so may meet others, {when}. "
        f"The paper takes {NORMAL_MOVES} a day as normal life and 7 as lockdown.",
        group=group, source=source, policy=True,
    )  # fmt: skip


def _distancing(
    label: str, when: str, group: str = _EARLIER, source: str = _PHASES_SOURCE
) -> Share:
    return Share(
        label=label,
        help=f"The share of close encounters in which people keep a safe distance {when}.",
        group=group, source=source, policy=True,
    )  # fmt: skip


def _confined(label: str, when: str, group: str = _EARLIER, source: str = _PHASES_SOURCE) -> Share:
    return Share(
        label=label,
        help=f"The share of people with symptoms who stay at home {when}. "
        "They still infect passers-by, so in this model it matters little.",
        group=group, source=source, policy=True,
    )  # fmt: skip


def _habit(setting: Number) -> Number:
    """How people behave before a government acts is an assumption, not its policy."""
    return replace(setting, policy=False)


_BEFORE, _ADVICE = "before any advice is given", "between the advice and lockdown"
_DURING, _AFTER = "during lockdown", "once lockdown is lifted"


# fmt: off
class StochasticParameters(Parameters):
    release_date: Annotated[date | None, Date(
        label="Lockdown ends", minimum=date(2020, 4, 1), maximum=date(2020, 8, 1),
        never=True, group=POLICY, source="Figures 8 to 12",
        help="The last day of lockdown. “Never” keeps it until nobody is infected.",
    )] = date(2020, 5, 21)
    moves_release: Annotated[int, _moves("Moves after release", _AFTER, POLICY, "Figure 11")] = 18
    distancing_release: Annotated[
        float, _distancing("Distancing after release", _AFTER, POLICY, "Figure 11")] = 0.5
    confined_release: Annotated[
        float, _confined("Isolating after release", _AFTER, POLICY, "Figure 11")] = 1.0
    moves_lockdown: Annotated[int, _moves("Moves in lockdown", _DURING, POLICY)] = 7
    distancing_lockdown: Annotated[
        float, _distancing("Distancing in lockdown", _DURING, POLICY)] = 0.6

    moves_before: Annotated[int, _habit(_moves("Moves at first", _BEFORE))] = 18
    distancing_before: Annotated[float, _habit(_distancing("Distancing at first", _BEFORE))] = 0.1
    confined_before: Annotated[float, _habit(_confined("Isolating at first", _BEFORE))] = 0.9
    advice_trigger: Annotated[float, Share(
        label="Uninfected at advice", minimum=0.5, maximum=0.99,
        policy=True,
        group=_EARLIER, source=_PHASES_SOURCE,
        help="Advice to keep apart is given when only this share has never been infected. "
        "That day is dated 17 March 2020 in every run.",
    )] = 0.91
    moves_advice: Annotated[int, _moves("Moves under advice", _ADVICE)] = 14
    distancing_advice: Annotated[float, _distancing("Distancing under advice", _ADVICE)] = 0.5
    confined_advice: Annotated[float, _confined("Isolating under advice", _ADVICE)] = 0.9
    lockdown_trigger: Annotated[float, Share(
        label="Uninfected at lockdown", minimum=0.5, maximum=0.99,
        policy=True,
        group=_EARLIER, source=_PHASES_SOURCE,
        help="Lockdown starts when the share never infected falls below this. "
        "It must be lower than the share at which advice is given.",
    )] = 0.79
    confined_lockdown: Annotated[float, _confined("Isolating in lockdown", _DURING)] = 1.0

    density: Annotated[float, Number(
        label="Population density", unit="per km²", minimum=1000, maximum=15_000, step=10,
        group=_SPREAD, source="Methods",
        help="How crowded the simulated square is. The slider spans the paper’s range for cities.",
    )] = 8330.0
    step_sd: Annotated[float, Number(
        label="Length of a move", unit="m", minimum=5, maximum=200, step=5,
        group=_SPREAD, source="Methods",
        help="The typical size (standard deviation) of a move, east to west and north to south.",
    )] = 100.0
    threshold: Annotated[float, Number(
        label="Dose that infects", unit="per m²", minimum=0.5, maximum=3, step=0.05,
        group=_SPREAD, source="Methods",
        help="The exposure in one day that infects an average person. "
        "One encounter at 1 m gives 1, and one at 2 m gives a quarter.",
    )] = 1.0
    susceptibility_sd: Annotated[float, Number(
        label="Spread of susceptibility", minimum=0, maximum=0.4, step=0.01,
        group=_SPREAD, source="Methods",
        help="How much people differ in how easily they catch it. At 0 everyone is alike.",
    )] = 0.2
    safe_distance: Annotated[float, Number(
        label="Safe distance", unit="m", minimum=1, maximum=3, step=0.1,
        group=_SPREAD, source="Methods",
        help="How far apart people stay when they do keep their distance.",
    )] = 2.0
    contact_radius: Annotated[float, Number(
        label="Furthest contact", unit="m", minimum=5, maximum=5, step=1,
        group=_SPREAD, source="Methods", help="People further apart than this pass nothing on.",
    )] = 5.0
    min_distance: Annotated[float, Number(
        label="Closest contact", unit="m", minimum=0.2, maximum=0.2, step=0.1,
        group=_SPREAD, source="Methods", help="Closer encounters count as this distance.",
    )] = 0.2

    illness_lengths: Annotated[str, Choice(
        label="Illness lengths", group=_ILLNESS, source="Figure 7",
        choices={"mixed": "Mostly short", "all-mild": "All short", "all-severe": "All long"},
        help="Whether only severe illnesses are long, or every illness is short or long. "
        "This also sets the time to death.",
    )] = "mixed"
    critical_share: Annotated[float, Share(
        label="Critically ill", group=_ILLNESS, source="Methods",
        help="The share of cases that are critical, and so stay contagious for longer.",
    )] = 0.05
    mild_meanlog: Annotated[float, Number(
        label="Mild illness lasts", unit="log days", minimum=1.9459, maximum=3.045, step=0.001,
        shown_as=_MEDIAN_DAYS, group=_ILLNESS, source="Figure 4",
        help="The middle (median) length of a mild illness.",
    )] = 2.639
    mild_sdlog: Annotated[float, Number(
        label="Spread of mild illness", minimum=0, maximum=0.5, step=0.001,
        group=_ILLNESS, source="Figure 4",
        help="How much mild illnesses vary in length: 0.2 is about a fifth either way.",
    )] = 0.2
    severe_meanlog: Annotated[float, Number(
        label="Severe illness lasts", unit="log days", minimum=2.639, maximum=3.556, step=0.001,
        shown_as=_MEDIAN_DAYS, group=_ILLNESS, source="Figure 4",
        help="The middle (median) length of a critical or fatal illness.",
    )] = 2.99
    severe_sdlog: Annotated[float, Number(
        label="Spread of severe illness", minimum=0, maximum=0.5, step=0.001,
        group=_ILLNESS, source="Figure 4",
        help="How much severe illnesses vary in length: 0.2 is about a fifth either way.",
    )] = 0.223
    incubation: Annotated[str, Choice(
        label="Delay to symptoms", group=_ILLNESS, source="Figure 3",
        choices={"fixed": "The same for everyone", "lognormal": "Varies, about 5 days"},
        help="The paper gives both a fixed delay and one that varies from person to person. "
        "Only the fixed delay gives its rate of growth.",
    )] = "fixed"
    latent_days: Annotated[int, Number(
        label="Ill before contagious", unit=Duration.DAYS, minimum=0, maximum=5, step=1, whole=True,
        group=_ILLNESS, source="Methods",
        help="The days at the start of an illness on which it cannot yet be passed on.",
    )] = 1
    onset_lag_days: Annotated[int, Number(
        label="Delay before illness", unit=Duration.DAYS, minimum=0, maximum=2, step=1, whole=True,
        group=_ILLNESS, source="An addition, fitted to Figure 6",
        help="Days between infection and the start of illness. "
        "The paper states none, but without one its early growth is too fast.",
    )] = 1

    deaths_per_twin: Annotated[float, Number(
        label="Scale to UK deaths", unit="deaths", minimum=20, maximum=40, step=0.01,
        group=_SIMULATION, source="Figures 5 and 8",
        help="The UK deaths that one infection among 2,000 simulated people stands for. "
        "The paper sets it to match the deaths reported by 26 April 2020.",
    )] = 29.13
    seed_cases: Annotated[int, Number(
        label="First cases", unit="per 2,000", minimum=1, maximum=50, step=1, whole=True,
        group=_SIMULATION, source=_PHASES_SOURCE,
        help="Contagious people at the start, in every 2,000. There is always at least one.",
    )] = 5
    agents: Annotated[int, Number(
        label="People simulated", unit="people", minimum=500, maximum=20_000, step=100, whole=True,
        analysed=False, group=_SIMULATION, source="Methods",
        help="More people leave less to chance, and make it harder for the virus to die out. "
        "People times runs may not exceed 600,000.",
    )] = PAPER_AGENTS
    runs: Annotated[int, Number(
        label="Repeats", unit="runs", minimum=8, maximum=200, step=1, whole=True,
        analysed=False, group=_SIMULATION, source="An addition; Figure 5 has eight",
        help="How many times the epidemic is played out, each with different luck.",
    )] = 30
    random_seed: Annotated[int, Number(
        label="Random seed", minimum=1, maximum=9999, step=1, whole=True,
        analysed=False, group=_SIMULATION, source="An addition",
        help="Picks the luck. The same number always gives the same runs.",
    )] = 1
    # fmt: on

    def phase(self, name: str) -> tuple[int, float, float]:
        """One phase's moves a day, distancing and confinement."""
        values = self.__dict__
        return values[f"moves_{name}"], values[f"distancing_{name}"], values[f"confined_{name}"]

    def _is_looser_than_lockdown(self, name: str) -> bool:
        """Whether a phase allows more in any one way. With no moves, it allows nothing."""
        moves, distancing, confined = self.phase(name)
        return moves > 0 and (
            moves > self.moves_lockdown
            or distancing < self.distancing_lockdown
            or confined < self.confined_lockdown
        )

    @property
    def has_lockdown(self) -> bool:
        return self._is_looser_than_lockdown("before")

    @property
    def release_is_looser(self) -> bool:
        return self._is_looser_than_lockdown("release")

    @property
    def uk_deaths_per_infection(self) -> float:
        return self.deaths_per_twin * PAPER_AGENTS / self.agents

    def check_together(self) -> None:
        if self.lockdown_trigger >= self.advice_trigger:
            raise ParameterError(
                "lockdown_trigger",
                f"lockdown_trigger must be below advice_trigger ({self.advice_trigger:g}), "
                "because lockdown follows the advice.",
                ("advice_trigger",),
            )
        if self.agents * self.runs > MOST_AGENT_RUNS:
            raise ParameterError(
                "runs",
                f"agents times runs may not exceed {MOST_AGENT_RUNS:,}, so with {self.agents:,} "
                f"people runs must be at most {MOST_AGENT_RUNS // self.agents}.",
                ("agents",),
            )

    def inactive(self) -> dict[str, str]:
        reasons: dict[str, str] = {}

        def mark(reason: str, *names: str) -> None:
            reasons.update(dict.fromkeys(names, reason))

        for phase in PHASES:
            if self.phase(phase)[0] == 0:
                why = "Nobody moves in this phase, so nobody meets."
                mark(why, f"distancing_{phase}", f"confined_{phase}")
        if self.release_date is None:
            why = "There is no release date."
            mark(why, "moves_release", "distancing_release", "confined_release")
        if all(self.phase(name)[1] == 0 or f"distancing_{name}" in reasons for name in PHASES):
            mark("Nobody keeps their distance.", "safe_distance")
        if self.incubation == "lognormal":
            mark("Each person has a delay of their own instead.", "latent_days")
        if self.illness_lengths == "all-mild":
            mark("Every illness is short.", "critical_share", "severe_meanlog", "severe_sdlog")
        elif self.illness_lengths == "all-severe":
            mark("Every illness is long.", "critical_share", "mild_meanlog", "mild_sdlog")
        elif self.critical_share == 1:
            mark("Every illness is critical.", "mild_meanlog", "mild_sdlog")
        return reasons
