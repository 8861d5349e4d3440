"""The outcome of trying several readings of a method on the same printed numbers."""

from typing import NamedTuple


class Search(NamedTuple):
    """What `Ledger.search` found: of `numbers` printed numbers, how many each reading `gives`."""

    numbers: int
    gives: dict[str, int]

    @property
    def fitting(self) -> list[str]:
        """The readings that give them all."""
        return [name for name, count in self.gives.items() if count == self.numbers]

    @property
    def origin(self) -> str:
        """For `Ledger.variant`: the size of the search, and how many of its readings fit."""
        if not self.fitting:
            raise LookupError(f"no reading gives all {self.numbers} numbers: {self.gives}")
        count = len(self.fitting)
        fit = "one fits" if count == 1 else f"{count} fit"
        return f"Found by search. Rerun among {len(self.gives)} readings on {self._counted}, {fit}."

    @property
    def failure(self) -> str:
        """For `Ledger.tried`: that no reading fits."""
        if self.fitting:
            raise LookupError(f"these readings do give all the numbers: {self.fitting}")
        named = f" ({'; '.join(self.gives)})" if len(self.gives) <= 5 else ""
        most = max(self.gives.values())
        outcome = f"the best gives {most}" if most else "none fits"
        return f"Tried {len(self.gives)} readings{named} on {self._counted}; {outcome}."

    @property
    def _counted(self) -> str:
        return "one number" if self.numbers == 1 else f"{self.numbers} numbers"
