"""What a what-if cannot show, and the faults of a particular one."""

from datetime import date, timedelta

from layouts.what_happened.headline import Compared
from layouts.what_happened.wording import WAVE, YEAR_END
from models.what_happened import WhatHappenedParameters
from models.what_happened.evidence import ARNOLD_LOCKDOWN_DAYS
from models.what_happened.record import FIRST_WAVE_END, recorded_by

ENGLANDS_SECOND_LOCKDOWN = (date(2020, 11, 5), date(2020, 12, 2))


def untestable(shift_days: int) -> str:
    """Each side's argument about a moved lockdown. Neither is ever given without the other."""
    sooner, real = ARNOLD_LOCKDOWN_DAYS
    length = (
        f"An earlier lockdown might also have ended sooner: Arnold and others estimate {sooner} "
        f"days in place of {real}."
        if shift_days < 0
        else "A later lockdown might have had to last longer, as there was more to bring down."
    )
    return (
        f"Each side has an argument that this page cannot test. {length} And with no order at "
        "all, people might have gone on cutting their contacts as deaths rose."
    )


def limits(comparison: Compared) -> list[str]:
    result, baseline = comparison.result, comparison.baseline.result
    if result.is_as_it_happened and baseline.is_as_it_happened:
        return []
    shift = result.parameters.lockdown_shift_days - baseline.parameters.lockdown_shift_days
    return [
        *([untestable(shift)] if shift else []),
        "Later restrictions stay as they were. Nobody reacts to a larger or smaller autumn wave, "
        "so figures for the year are far less sure than those for the spring.",
        "A smaller wave leaves fewer people immune, so some deaths are only put off. Those from "
        f"infections after {YEAR_END} are not counted, and nor is the vaccine.",
        "The only cost counted is output. Schooling, wellbeing and delayed care are left out.",
    ]


def _overlaps_november(p: WhatHappenedParameters) -> bool:
    first, end = ENGLANDS_SECOND_LOCKDOWN
    start = p.extra_lockdown_start
    return bool(p.extra_lockdown) and first - timedelta(p.extra_lockdown_days) < start < end


def warnings(comparison: Compared) -> list[str]:
    result, found = comparison.result, []
    if max(result.across_models(WAVE)) > 3 * recorded_by(FIRST_WAVE_END):
        found.append(
            "This wave is far larger than the real one. People might hold back more, and "
            "hospitals might fill."
        )
    if _overlaps_november(result.parameters):
        found.append(
            "Your extra lockdown overlaps England’s real one in November, so its effect is "
            "probably overstated."
        )
    return found
