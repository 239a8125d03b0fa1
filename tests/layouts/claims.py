"""Reads what a sentence claims, by the page's own phrases, for a test to run the model on."""

import re

_FIGURE = r"(?:up to )?\d[\d,.]*(?: million)?(?: to [\d,.]+(?: million)?)?"
_LIVES = re.compile(rf"\b(saves|costs?)(?: of| [^,]*? and)? {_FIGURE} (?:more )?li(?:fe|ves)\b")
_MOVED = {"brings deaths forward": 1, "puts deaths off": -1}


def deaths_claimed(headline):
    """1 if it says that a policy adds deaths, -1 if it saves lives, and 0 if it says neither."""
    if said := _LIVES.search(headline):
        return -1 if said[1] == "saves" else 1
    return next((sign for phrase, sign in _MOVED.items() if phrase in headline), 0)


def claim_in(text, phrases):
    """The key of the phrase that the text uses. A text with none fails the test."""
    used = [claim for claim, phrase in phrases.items() if phrase in text]
    assert used, f"“{text}” has none of {list(phrases.values())}"
    # One phrase may be another with a "not" added.
    return max(used, key=lambda claim: len(phrases[claim]))
