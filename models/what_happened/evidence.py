"""What was measured or estimated later, and the replay's own figure for each."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import partial

from models.core.published import Absolute, Between, PublishedFigure, Relative, Tolerance
from models.core.units import Unit
from models.places.outturn import outturn
from models.plan import MODELS
from models.what_happened.parameters import WhatHappenedParameters
from models.what_happened.record import FIRST_WAVE_DAYS, LOCKDOWN, START, date_of
from models.what_happened.simulation import WhatHappenedResult, simulate

FATALITY = (0.009, 0.010)
"""REACT-2's, which leaves out care homes, and Knock et al.'s."""
INFECTED_SHARE = 0.06
LOCKDOWN_EFFECT = 0.75
KNOCK_DEATHS, KNOCK_WEEK_EARLIER, KNOCK_INTERVAL = 48_600, 25_600, (15_900, 38_400)
"""England's first wave, as it was and with lockdown a week earlier."""
KNOCK_CHANGE = KNOCK_WEEK_EARLIER / KNOCK_DEATHS - 1
ARNOLD_CHANGE = -0.74
ARNOLD_LOCKDOWN_DAYS = (35, 69)
"""The length of lockdown needed if it had come a week earlier, and its real length."""
WEEK_EARLIER = -7

_A_FIFTH = Relative(0.2)
"""One allowance for every figure that has no interval of its own."""


@dataclass(frozen=True, kw_only=True)
class Evidence:
    figure: str
    source: str
    published: float | date
    printed_as: str = ""
    unit: str = Unit.SHARE
    tolerance: Tolerance = _A_FIFTH
    measure: Callable[[WhatHappenedResult, str], float | date]
    """Given the replay as it happened, and a model."""
    note: str = ""
    missed_by: tuple[str, ...] = ()
    """The models that miss it at the default settings."""

    def check(self, model: str, parameters: WhatHappenedParameters) -> PublishedFigure:
        """On the reader's virus and voluntary share, but the real dates."""
        return PublishedFigure(
            figure=f"{self.figure}: {MODELS[model].label}",
            place=self.source,
            published=self.published,
            tolerance=self.tolerance,
            compute=lambda: self.measure(simulate(parameters.as_it_happened), model),
            unit=self.unit,
            printed_as=self.printed_as,
            note=self.note,
            fails_because="The fit is to deaths alone." if model in self.missed_by else "",
        )


def _week_earlier(real: WhatHappenedResult, model: str, **changes: float) -> float:
    moved = simulate(real.parameters.with_changes(lockdown_shift_days=WEEK_EARLIER, **changes))
    before, after = (each.figures[model]["first_wave_deaths"] for each in (real, moved))
    return after / before - 1


def _peak_of_infections(real: WhatHappenedResult, model: str) -> date:
    return date_of(int(real.runs[model].daily.infections[:FIRST_WAVE_DAYS].argmax()))


def _output_fall(real: WhatHappenedResult, model: str) -> float:
    return real.runs[model].output_lost / real.fits[model].world.annual_output


EVIDENCE = (
    Evidence(
        figure="Infected in the first wave",
        source="Ward et al. (REACT-2): England’s adults with antibodies, to mid-July",
        published=INFECTED_SHARE,
        measure=lambda real, model: real.figures[model]["infected_share"],
        note=f"No test of the {MODELS['ages'].label.lower()}, whose correction for the old was "
        "chosen after it missed this.",
        missed_by=("ages",),
    ),
    Evidence(
        figure="Fall in transmission under lockdown",
        source="Birrell et al. (2021), England",
        published=LOCKDOWN_EFFECT,
        measure=lambda real, model: real.fits[model].world.lockdown_effect,
    ),
    Evidence(
        figure="Change in first-wave deaths, a week earlier",
        source=f"Knock et al. (2021), England: {KNOCK_DEATHS:,} to {KNOCK_WEEK_EARLIER:,}",
        published=KNOCK_CHANGE,
        tolerance=Between(*(deaths / KNOCK_DEATHS - 1 for deaths in KNOCK_INTERVAL)),
        measure=_week_earlier,
        note="Another model, not a measurement. The UK Covid-19 Inquiry’s “about 23,000 fewer” "
        "of November 2025 is this modelling, and is disputed. The change that would have come "
        "anyway decides which study agrees, so agreement is no proof.",
    ),
    Evidence(
        figure="The same, if no change came anyway",
        source="Arnold et al. (2022), England: cases to 1 June, with all measures a week earlier",
        published=ARNOLD_CHANGE,
        measure=partial(_week_earlier, voluntary_share=0),
        note="Another model. It counts cases, and the figures here count deaths.",
    ),
    Evidence(
        figure="Peak in-patients",
        source="UK hospitals, on 12 April 2020",
        published=21_683,
        printed_as="21,683",
        unit="",
        measure=lambda real, model: float(
            real.runs[model].daily.inpatients[:FIRST_WAVE_DAYS].max()
        ),
        note="No independent test: the rates of admission were halved to match it.",
    ),
    Evidence(
        figure="Date of that peak",
        source="UK hospitals",
        published=date(2020, 4, 12),
        unit="",
        tolerance=Absolute(3),
        measure=lambda real, model: date_of(
            int(real.runs[model].daily.inpatients[:FIRST_WAVE_DAYS].argmax())
        ),
        missed_by=tuple(MODELS),
    ),
    Evidence(
        figure="Peak of infections",
        source="Wood (2021), UK: infections that proved fatal",
        published=LOCKDOWN,
        printed_as="Before the lockdown of 24 March",
        unit="",
        tolerance=Between(START, LOCKDOWN),
        measure=_peak_of_infections,
        note="The figures here count all infections. Restrictions had been tightening since "
        "13 March, so this does not say whether rules or choice turned the tide.",
    ),
    Evidence(
        figure="Fall in UK output in 2020",
        source="World Bank",
        published=-outturn().gdp[2020],
        measure=_output_fall,
        note="No independent test: how fast firms adapt was set with this figure in view.",
    ),
)

PUBLISHED = tuple(
    evidence.check(model, WhatHappenedParameters()) for evidence in EVIDENCE for model in MODELS
)
