"""A year's decisions: the rules to propose, and how to spend the budget."""

from typing import Annotated

from fishlab.parameters import Parameter, Parameters

MOST = 1e8  # boats, anglers, tonnes or fish: beyond any fishery in the game

EFFORT = Parameter("Effort limit", "", "boats", 0, MOST, "Far right: no limit.", 0.1)
SECOND_EFFORT = Parameter(
    "Second limit",
    "",
    "boats or anglers",
    0,
    MOST,
    "For the fleet that takes old fish.",
    0.1,
)
AGE = Parameter("Age at first capture", "", "years", 1, 13, "Younger fish are spared.")
CLOSED_MONTHS = Parameter("Closed season", "", "months", 0, 12, "Your fleets stay in port.")
QUOTA = Parameter("Quota", "", "t", 0, MOST, "Fishing stops at this catch.", 0.1)
SECOND_QUOTA = Parameter(
    "Second quota", "", "t", 0, MOST, "For the fleet that takes old fish.", 0.1
)
BAG_LIMIT = Parameter("Bag limit", "", "fish a year", 0, MOST, "For the average angler.", 0.01)

USES = ("assessment", "enforcement", "development")
PROGRAMMES = ("statistics", "analysis", "surveys", "economics", "environment")


class Rules(Parameters):
    """None means that there is no such rule."""

    effort: Annotated[float | None, EFFORT] = None
    second_effort: Annotated[float | None, SECOND_EFFORT] = None
    age_at_capture: Annotated[int | None, AGE] = None
    closed_months: Annotated[int, CLOSED_MONTHS] = 0
    quota: Annotated[float | None, QUOTA] = None
    second_quota: Annotated[float | None, SECOND_QUOTA] = None
    bag_limit: Annotated[float | None, BAG_LIMIT] = None

    @property
    def kinds(self) -> int:
        """How many of the four kinds of rule are used: effort, size, season and catch."""
        kinds: list[list[float | None]] = [
            [self.effort, self.second_effort],
            [self.age_at_capture],
            [self.closed_months or None],
            [self.quota, self.second_quota, self.bag_limit],
        ]
        return sum(any(rule is not None for rule in kind) for kind in kinds)


def _use(label: str, help: str) -> Parameter:
    return Parameter(label, "", "% of budget", 0, 100, help)


def _programme(label: str, help: str) -> Parameter:
    return Parameter(label, "", "% of assessment", 0, 100, help)


class Spending(Parameters):
    """The defaults are the budget that a new manager inherits."""

    assessment: Annotated[int, _use("Assessment", "Research: sharpens the reports.")] = 15
    enforcement: Annotated[int, _use("Enforcement", "Patrols: make the rules stick.")] = 25
    development: Annotated[int, _use("Development", "Grants: win friends, draw boats.")] = 25
    statistics: Annotated[int, _programme("Statistics", "Catch, effort and sizes.")] = 20
    analysis: Annotated[int, _programme("Catch analysis", "Ages, growth and advice.")] = 20
    surveys: Annotated[int, _programme("Surveys", "The stock and its young.")] = 20
    economics: Annotated[int, _programme("Economics", "Revenue and costs.")] = 20
    environment: Annotated[int, _programme("Environment", "Next year's outlook.")] = 20

    def dollars(self, use: str, budget: float) -> float:
        """What one use of the budget, or one assessment programme, receives."""
        pot = budget * self.assessment / 100 if use in PROGRAMMES else budget
        return pot * getattr(self, use) / 100

    @property
    def unspent(self) -> int:
        """Per cent of the budget; negative when it is overspent."""
        return 100 - sum(getattr(self, use) for use in USES)

    @property
    def unassigned(self) -> int:
        """Per cent of the assessment budget that no programme receives."""
        return 100 - sum(getattr(self, programme) for programme in PROGRAMMES)


class Decision(Spending, Rules):
    @property
    def rules(self) -> Rules:
        return Rules(**{name: getattr(self, name) for name in Rules.model_fields})
