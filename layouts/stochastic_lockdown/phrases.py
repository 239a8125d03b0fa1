"""How a headline names each change to this page's policy."""

from layouts.words.changes import Change, Phrase, moving, setting_to
from layouts.words.formats import plural
from models.stochastic_lockdown.parameters import NORMAL_MOVES


def moves_a_day(moves: int) -> str:
    """Moves mean nothing to a reader without normal life beside them."""
    yardstick = "normal life" if moves == NORMAL_MOVES else f"{NORMAL_MOVES} is normal"
    return f"{plural(moves, 'move')} a day ({yardstick})"


def _moves(when: str) -> Phrase:
    def phrase(change: Change) -> str:
        assert isinstance(change.new, int)
        assert isinstance(change.old, int)
        return f"{'More' if change.new > change.old else 'Less'} mixing {when}"

    return phrase


def _trigger(action: str) -> Phrase:
    def phrase(change: Change) -> str:
        assert isinstance(change.new, float | int)
        assert isinstance(change.old, float | int)
        return f"{action} {'earlier' if change.new > change.old else 'later'}"

    return phrase


_PHASES = {"advice": "under advice", "lockdown": "in lockdown", "release": "after release"}

PHRASES: dict[str, Phrase] = {
    "release_date": moving("Ending lockdown", never="Never ending lockdown"),
    "advice_trigger": _trigger("Giving advice"),
    "lockdown_trigger": _trigger("Locking down"),
    **{f"moves_{phase}": _moves(when) for phase, when in _PHASES.items()},
    **{
        f"distancing_{phase}": setting_to(f"Keeping {{}} distancing {when}")
        for phase, when in _PHASES.items()
    },
    **{
        f"confined_{phase}": setting_to(f"Isolating {{}} of the ill {when}")
        for phase, when in _PHASES.items()
    },
}
