"""A report's blocks as the cards of the results, leaving out those that are out of sight."""

from collections.abc import Collection
from dataclasses import dataclass

from layouts.content.pins import PINS
from layouts.content.report import Block, Report
from layouts.screen.markup import render
from layouts.screen.parts import View, figures_of

# The comparison is why the reader pinned, so it follows the main chart and its table.
_PLACE_OF_PINS = 2


@dataclass(frozen=True)
class Unbuilt:
    """Keeps the place of a card that the browser holds already, and has marked as outdated."""

    card_id: str


def blocks_view(report: Report, unseen: Collection[str] = ()) -> View:
    """`unseen` holds the ids of cards, each of which is a kind and a name, as in `chart-beds`."""
    left = {card_id.partition("-")[2]: Unbuilt(card_id) for card_id in unseen}
    cards: list[Block | Unbuilt] = [
        left.get(name) or report.blocks[index] for index, name in enumerate(report.outline)
    ]
    if report.pins:
        cards.insert(_PLACE_OF_PINS, left.get(PINS) or report.pins.table())
    built = [card for card in cards if not isinstance(card, Unbuilt)]
    html = render("block_list.html", blocks=cards, scope="")
    return View("", {"blocks": html}, figures_of(built, ""))
