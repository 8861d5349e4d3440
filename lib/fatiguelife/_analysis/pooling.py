"""Notice when one fit would pool units whose lifetimes differ."""

from fatiguelife._analysis import covariates, dependence
from fatiguelife._analysis.dependence import Factor, Influence
from fatiguelife._reading.column import listed
from fatiguelife._reading.concerns import Concern
from fatiguelife._reading.interpretation import Reading

MOST_GROUPS = 20


def influence(reading: Reading) -> Influence | None:
    """The unused columns that matter, if there are any."""
    origin = reading.origin
    if not (origin and origin.candidates and origin.lives.failed.any()):
        return None
    lives = origin.lives.thinned(dependence.MOST_ROWS)
    columns = [c for c in origin.candidates if covariates.could_explain(c, origin.case)]
    factors = [Factor.of(column, lives) for column in columns]
    if not (factors := [factor for factor in factors if factor.size > 1 and factor.terms()]):
        return None
    found = dependence.influential(factors, [Factor.of(c, lives) for c in origin.modelled], lives)
    return found if found.shown or found.designed else None


def _described(factors: list[Factor]) -> str:
    return " and ".join(
        f"{one.column} ({one.size} {'groups' if one.is_group else 'levels'})"
        if one.replicated
        else str(one.column)
        for one in factors
    )


def warning(found: Influence) -> str:
    shown, stand_ins, designed = found
    said = [f"the lifetimes depend on {_described(shown)}"] if shown else []
    said += [f"the units differ in {_described(designed)}"] if designed else []
    sentences = [
        f"{', and '.join(said)}, but this fit pools all the units",
        "The pooled results may not apply to any one group or setting"
        if shown
        else "No significant effect on lifetime was found, but a small sample can hide one",
    ]
    if stand_ins:
        sentences.append(
            f"The cause could instead be {listed([one.column for one in stand_ins])}, so choose "
            "from what you know of the test"
        )
    return ". ".join(sentences)


def concerns(reading: Reading, advice: str) -> list[Concern]:
    found = influence(reading)
    pooled = [Concern(f"{warning(found)}. {advice}")] if found else []
    return covariates.outcomes_used(reading) + pooled
