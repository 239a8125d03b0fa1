"""Reads what a sentence claims, by the page's own phrases, for a test to run the model on."""


def claim_in(text, phrases):
    """The key of the phrase that the text uses. A text with none fails the test."""
    used = [claim for claim, phrase in phrases.items() if phrase in text]
    assert used, f"“{text}” has none of {list(phrases.values())}"
    # One phrase may be another with a "not" added.
    return max(used, key=lambda claim: len(phrases[claim]))
