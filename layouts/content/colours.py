"""The greys of charts and files, and the pins' colours. Those in base.css are the same there."""

INK, MUTED, RULE, WASH, WHITE = "#1B2430", "#4C5A6B", "#DDE2E8", "#F4F6F8", "#FFFFFF"
GRID = "#E6EAEF"
NOT_INFECTED = "#B4BEC9"
PIN_COLOURS = ("#7A4FBF", "#8A6D00", "#2073BC", "#D4351C", "#00703C")
"""One for each pin. The charts' palette has none of them, so no preset or model can share one."""


def _channels(colour: str) -> bytes:
    return bytes.fromhex(colour.lstrip("#"))


def mixed(first: str, second: str, share: float) -> str:
    """The colour that is `share` of the way from the first to the second."""
    pairs = zip(_channels(first), _channels(second), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in pairs).hex().upper()


def readable_on(colour: str) -> str:
    red, green, blue = _channels(colour)
    return INK if 0.299 * red + 0.587 * green + 0.114 * blue > 135 else WHITE
