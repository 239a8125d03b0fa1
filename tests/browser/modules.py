"""Reaches the ES modules that a page is running."""

_MODULES = "[...document.scripts].findLast((script) => script.modules).modules"


def module(page, name):
    """`module(page, "scenario/scenario.js").evaluate("({ state }) => state.query")`"""
    return page.evaluate_handle(f"name => {_MODULES}[name]", name)


def call(page, name, function, *arguments):
    """Calls a function that a module exports, and gives its result."""
    calling = "(exports, [name, values]) => exports[name](...values)"
    return module(page, name).evaluate(calling, [function, list(arguments)])
