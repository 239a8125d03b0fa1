"""The pieces in which a page is sent to the browser."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any

from layouts.content.charts import Chart
from layouts.content.report import Block
from layouts.screen.figures import figure_of


@dataclass
class View:
    title: str
    parts: dict[str, str]
    """Markup by the id of the element that it fills. A part comes before those inside it."""
    figures: dict[str, Any] = field(default_factory=dict)


def digest(content: str | bytes) -> str:
    data = content.encode() if isinstance(content, str) else content
    return sha256(data).hexdigest()[:12]


def figures_of(blocks: Iterable[Block], scope: str) -> dict[str, Any]:
    return {scope + block.name: figure_of(block) for block in blocks if isinstance(block, Chart)}
