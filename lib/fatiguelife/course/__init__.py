"""Checking answers to the book's exercises, and writing assignments that can be marked.

A student calls `check` and `record`. The author of an assignment uses the other names.
"""

from typing import TYPE_CHECKING

from fatiguelife import _lazy

if TYPE_CHECKING:
    from fatiguelife.course._answers import Answer
    from fatiguelife.course._assignments import generator, hand_out, key, record
    from fatiguelife.course._exercises import check
else:
    __getattr__, __dir__ = _lazy.attach(__name__)

__all__ = ["Answer", "check", "generator", "hand_out", "key", "record"]
