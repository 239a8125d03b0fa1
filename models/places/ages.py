"""The ten-year age bands that three of the papers share."""

from models.core.arrays import Floats

AGE_BANDS = ("0–9", "10–19", "20–29", "30–39", "40–49", "50–59", "60–69", "70–79", "80+")
FROM_SEVENTY = AGE_BANDS.index("70–79")


def share_from_seventy(by_age: Floats) -> float:
    """The part of a total that falls to those aged 70 or over."""
    return float(by_age[FROM_SEVENTY:].sum() / by_age.sum())
