"""Reaches the ES modules that a page is running."""


def modules(page):
    """The exports of each, by its path in assets/."""
    return page.evaluate_handle("[...document.scripts].findLast((each) => each.modules).modules")


def module(page, name):
    """`module(page, "scenario/scenario.js").evaluate("({ state }) => state.query")`"""
    return modules(page).get_property(name)


def call(page, name, function, *arguments):
    """Calls a function that a module exports, and gives its result."""
    calling = "(exports, [name, values]) => exports[name](...values)"
    return module(page, name).evaluate(calling, [function, list(arguments)])
