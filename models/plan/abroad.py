"""Help and sources for every country but the UK. They say which figures are borrowed."""

from dataclasses import dataclass, replace

from models.core.settings import Setting


@dataclass(frozen=True)
class Rewording:
    help: str = ""
    source: str = ""

    def applied_to(self, setting: Setting) -> Setting:
        return replace(
            setting, help=self.help or setting.help, source=self.source or setting.source
        )


_SECTORS = Rewording(
    source="Not measured in this country: one rich economy’s output by sector in April 2020"
)

ABROAD = {
    "country": Rewording(
        help="Sets the people and their ages, years of life left, contacts, income and beds. "
        "Household sizes are not this country’s: “How it works” says whose they are."
    ),
    "phases": Rewording(
        help="Each level holds from its date until the next. 100% is a stay-at-home order with "
        "schools and most shops shut, and 0% is normal life. All restrictions end after two years."
    ),
    "lockdown_effect": Rewording(
        source="Not measured in this country: Birrell and others (2021) estimate 75% elsewhere"
    ),
    "life_year_multiple": Rewording(
        help="A judgement of value, which ties the worth of a life to a country’s income. The "
        "marks are not this country’s; NICE’s and the Green Book’s are for a year in full health.",
        source="Not this country’s own value: the Green Book’s, as a multiple of GDP a head",
    ),
    "gdp_per_head": Rewording(
        help="In US dollars of 2019. It scales both the output lost and the value of a life year."
    ),
    "adaptation": Rewording(
        source="Not measured in this country: one rich economy’s two lockdowns, in 2020 and 2021"
    ),
    "schools_cost": _SECTORS,
    "venues_cost": _SECTORS,
    "output_loss": Rewording(
        source="Not measured in this country: one rich economy’s fall from February to April 2020"
    ),
}
