import pytest

from callbacks.actions import Action, act
from layouts.frame.links.parts import MOST_PARTS, Part, read_parts_link
from layouts.frame.links.reading import read_link, read_link_leniently
from layouts.frame.links.writing import query_of, write_link
from layouts.frame.written_for import figures_mark, with_figures_marked
from layouts.pages import PAGES

PAGE = PAGES["j-value"]


def opened(**values):
    return read_link(PAGE, query_of(values))


def after(scenario, *actions):
    outcome = act(scenario, [Action(do=do, name=name, value=value) for do, name, value in actions])
    assert not outcome.refusals
    return outcome.scenario


def is_stale(scenario):
    return with_figures_marked(scenario).authored.words([figures_mark(scenario)]).stale


def test_words_and_choices_survive_their_link():
    scenario = opened(title="A & B = 100% “safe”?", note="One.\nTwo + three", show="a-b,c", r0=3)
    again = read_link(PAGE, write_link(scenario)).authored
    assert (again.title, again.note) == ("A & B = 100% “safe”?", "One.\nTwo + three")
    assert again.show == ("a-b", "c")


def test_choosing_nothing_is_not_the_same_as_making_no_choice():
    assert read_link(PAGE, write_link(opened(show=""))).authored.show == ()
    assert after(opened(show=""), ("write", "usual", "")).authored.show is None


def test_show_may_be_repeated():
    assert read_link(PAGE, "show=a&show=b,a").authored.show == ("a", "b")


def test_words_cannot_reverse_text_or_push_the_page_down():
    authored = opened(title="a\u202eb\x00c\nd", note="x\n\n\n" * 100).authored
    assert "\u202e" not in authored.title
    assert authored.title.endswith("b c d")
    assert (authored.note.count("\n"), authored.note.count("x")) == (5, 100)


@pytest.mark.parametrize(
    ("name", "text"), [("title", "x" * 121), ("note", "x" * 601), ("show", "<b>")], ids=len
)
def test_a_bad_value_is_named_and_spoils_no_other(name, text):
    values = {"title": "Ours", "note": "Wait", "show": "costs", "r0": 3, name: text}
    scenario, problems = read_link_leniently(PAGE, query_of(values))
    assert [problem.parameter for problem in problems] == [name]
    assert set(scenario.authored.link_values()) == {"title", "note", "show", "written_for"} - {name}
    assert scenario.parameters.r0 == 3


def test_words_are_stale_only_while_the_figures_are_not_those_they_were_written_for():
    written = opened(note="Wait", r0=3)
    assert not is_stale(written)
    assert not is_stale(after(written, ("view", "tab", "checks"), ("pin", "", "Ours")))
    moved = after(written, ("set", "r0", "2.5"))
    assert is_stale(moved)
    assert is_stale(after(written, ("preset", "", "option-2")))
    other = after(with_figures_marked(written), ("preset", "", "option-2"), ("pin", "", "Ours"))
    back = after(other, ("adopt", "", "r0=3"))
    assert not is_stale(back)
    assert is_stale(after(back, ("view", "baseline", "Ours")))
    assert not is_stale(after(moved, ("set", "r0", "3")))


def test_a_link_edited_by_hand_is_stale_too():
    assert is_stale(read_link(PAGE, write_link(opened(title="Wait", r0=3)).replace("r0=3", "r0=2")))


def test_only_the_note_or_the_authors_say_so_makes_it_fresh_again():
    moved = after(opened(note="Wait"), ("set", "r0", "2.5"))
    assert is_stale(after(moved, ("write", "title", "New"), ("write", "show", "costs")))
    assert not is_stale(after(moved, ("write", "note", "Go")))
    assert not is_stale(after(moved, ("write", "written_for", "")))


@pytest.mark.parametrize("address", ["j-value", "/j-value", "https://lab.example/lab/j-value/"])
def test_a_part_is_any_form_of_a_pages_address(address):
    assert Part.at(f"{address}?r0=3&note=a/b?#top") == Part("j-value", "r0=3&note=a/b?")


def test_parts_beyond_the_limit_are_named_and_the_rest_kept():
    link, problems = read_parts_link("part=j-value&" * (MOST_PARTS + 1) + "colour=red")
    assert len(link.parts) == MOST_PARTS
    assert {problem.parameter for problem in problems} == {"part", "colour"}
