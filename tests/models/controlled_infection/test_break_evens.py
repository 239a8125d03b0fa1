import numpy as np
import pytest

from models.controlled_infection import MODEL
from models.controlled_infection.arm import net_benefit
from models.controlled_infection.break_evens import reversals, reversible
from models.core.settings import Number


@pytest.mark.parametrize("preset", MODEL.presets)
def test_reversals_match_a_fine_sweep_of_every_slider(preset):
    p = MODEL.presets[preset].parameters
    ahead, names = MODEL.simulate(p).net_benefit > 0, reversible(p)
    assert names
    for name, setting in p.declared().items():
        if not isinstance(setting, Number):
            continue
        sweep = np.linspace(setting.minimum, setting.maximum, 10_001)
        turned = sweep[(net_benefit(p.values() | {name: sweep}) > 0) != ahead]
        assert (name in names) == bool(turned.size), name
        if turned.size:
            nearest = turned[np.abs(turned - getattr(p, name)).argmin()]
            turn = reversals(p, name)[0]
            assert turn.value == pytest.approx(nearest, abs=2 * (sweep[1] - sweep[0]))
            nudge = (setting.maximum - setting.minimum) / 1_000 * (1 if turn.rising else -1)
            for value, expected in ((turn.value - nudge, ahead), (turn.beyond, not ahead)):
                assert (MODEL.simulate(p.with_changes(**{name: value})).net_benefit > 0) == expected
