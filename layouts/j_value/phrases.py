"""How a headline names each change to this page's policy."""

from layouts.words.changes import Change, Phrase, moving, setting_to


def _length(which: str, another: str) -> Phrase:
    def phrase(change: Change) -> str:
        assert isinstance(change.new, int)
        assert isinstance(change.old, int)
        if not change.new:
            return f"Dropping {which}"
        if not change.old:
            return f"Adding {another} of {change.value}"
        return f"Ending {which} {change.shift}"

    return phrase


def _hospitals(change: Change) -> str:
    coping = change.new == "coping"
    return "Having hospitals cope" if coping else "Letting hospitals be overwhelmed"


PHRASES: dict[str, Phrase] = {
    "lockdown_start": moving("Starting lockdown"),
    "lockdown_days": _length("lockdown", "a lockdown"),
    "second_lockdown_start": moving("Starting the second lockdown"),
    "second_lockdown_days": _length("the second lockdown", "a second lockdown"),
    "vaccine_date": moving("Vaccinating", never="Never vaccinating"),
    "vaccinated": setting_to("Vaccinating {}"),
    "fatality_table": _hospitals,
}
