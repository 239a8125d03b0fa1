"""The UK's 2020, replayed through the planner's three models, with its lockdown moved."""

from models.core.model import Model, Preset
from models.what_happened.evidence import PUBLISHED
from models.what_happened.parameters import WhatHappenedParameters
from models.what_happened.simulation import WhatHappenedResult, simulate

__all__ = ["MODEL", "WhatHappenedParameters", "WhatHappenedResult"]

AS_IT_HAPPENED = "as-it-happened"

MODEL: Model[WhatHappenedParameters, WhatHappenedResult] = Model(
    simulate=simulate,
    presets={
        name: Preset(label, WhatHappenedParameters(**changes))
        for name, label, changes in (
            (AS_IT_HAPPENED, "As it happened", {}),
            ("a-week-earlier", "A week earlier", {"lockdown_shift_days": -7}),
            ("two-weeks-earlier", "Two weeks earlier", {"lockdown_shift_days": -14}),
            ("a-week-later", "A week later", {"lockdown_shift_days": 7}),
            ("eased-three-weeks-earlier", "Eased three weeks earlier", {"easing_shift_days": -21}),
            ("autumn-circuit-breaker", "Autumn circuit breaker", {"extra_lockdown_days": 14}),
        )
    },
    opens_on="a-week-earlier",
    published=PUBLISHED,
)
