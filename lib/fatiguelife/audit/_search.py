"""The outcome of trying several interpretations of a method on the same printed numbers."""

from typing import NamedTuple


class Search(NamedTuple):
    """The result of `Ledger.search`.

    `numbers` is how many printed numbers were compared. `gives` maps the name of each
    interpretation to how many of them it reproduces.
    """

    numbers: int
    gives: dict[str, int]

    @property
    def fitting(self) -> list[str]:
        """The names of the interpretations that reproduce all the numbers."""
        return [name for name, count in self.gives.items() if count == self.numbers]

    @property
    def origin(self) -> str:
        """A description of a successful search, for the `origin` of `Ledger.variant`."""
        if not self.fitting:
            raise LookupError(f"no interpretation matches all {self.numbers} numbers: {self.gives}")
        count = len(self.fitting)
        which = _counted(count, "candidate").capitalize()
        values = {1: "it", 2: "both"}.get(self.numbers, f"all {self.numbers}")
        return f"Found by search. {self._tried('')}. {which} gave {values}."

    @property
    def failure(self) -> str:
        """A description of an unsuccessful search, for `Ledger.tried`."""
        if self.fitting:
            raise LookupError(f"the search did not fail: {self.fitting} matched all the numbers")
        named = f" ({'; '.join(self.gives)})" if len(self.gives) <= 5 else ""
        most = max(self.gives.values())
        outcome = f"the best matched only {most} of them" if most else "none matched"
        return f"{self._tried(named)}, and {outcome}."

    def _tried(self, named: str) -> str:
        tried = _counted(len(self.gives), "candidate calculation")
        return f"We tried {tried}{named} on {self.numbers} of the paper's numbers"


def _counted(count: int, noun: str) -> str:
    return f"one {noun}" if count == 1 else f"{count} {noun}s"
