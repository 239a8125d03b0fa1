"""Thomas's balance of life saved from the virus against life lost to recession, in words."""

from layouts.words.changes import small_number
from layouts.words.formats import plural

OVERALL = {
    True: "saves more life than its recession costs",
    False: "saves less life than its recession costs",
}
WEIGHED = {True: "which is more than its recession costs", False: "but its recession costs"}
"""Each of these is keyed by whether the policy saves life overall."""


def years_of_life(years: float) -> str:
    return f"{plural(abs(years), 'year')} of life"


def balance(saved: float, lost: float) -> str:
    """Follows a policy's name. Either figure may be nil or negative."""
    if saved >= 1 and lost >= 1:
        gain, times = f"saves {years_of_life(saved)}", round(lost / saved)
        if saved > lost:
            return f"{gain}, {WEIGHED[True]}"
        many = "about twice" if times == 2 else f"{small_number(times)} times"
        return f"{gain}, {WEIGHED[False]} {'more' if times < 2 else f'{many} as many'}"
    virus = "saves no life from the virus"
    if abs(saved) >= 1:
        years = years_of_life(saved)
        virus = f"saves {years}" if saved > 0 else f"loses {years} to the virus"
    if abs(lost) < 1:
        return f"{virus}, and none is lost to recession"
    years = plural(abs(lost), "year")
    if lost > 0:
        return f"{virus}, and its recession costs {years}"
    return f"{virus}, {'and' if saved >= 1 else 'but'} higher output adds {years}"
