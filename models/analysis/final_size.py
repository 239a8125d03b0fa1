"""The final-size law: how an epidemic ends if nothing holds it back."""

import math

from scipy.special import lambertw

_BRANCH_POINT = (1 - 1e-15) / math.e
"""Lambert's W is undefined at -1/e, which rounding can reach at the immunity threshold."""


def share_yet_to_catch(fuel: float, sparks: float) -> float:
    """The share of those still susceptible who will be infected.

    `fuel` is R0 times the share of people susceptible, and `sparks` R0 times the share infectious.
    """
    if fuel == 0:
        return 0.0
    pressure = min(fuel * math.exp(-fuel - sparks), _BRANCH_POINT)
    return max(0.0, 1 + float(lambertw(-pressure).real) / fuel)
