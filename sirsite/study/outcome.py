"""What a block comes to: the numbers that views draw and prose quotes."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from sirsite.engine.spells import TRACED_RUNS
from sirsite.observed.observations import Observations
from sirsite.problems import Problem
from sirsite.reading.calendar import Calendar
from sirsite.reading.nodes import Mapping
from sirsite.scenario.expressions.evaluate import Array
from sirsite.scenario.parse.block import Block
from sirsite.scenario.parse.sweep import Axis as Axis
from sirsite.scenario.schema.outputs import INTERVENTION_RESULTS, RESULTS, SERIES, Output
from sirsite.scenario.setup import Setup
from sirsite.words.formats import Kind
from sirsite.words.phrases import say

if TYPE_CHECKING:
    from sirsite.fitting.fit import Fit
    from sirsite.fitting.trend import Trend

FEW_RUNS = TRACED_RUNS  # a sweep of up to this many keeps each run's series, and needs its spans to shade them
# An ensemble's series and results come with these companions, such as `I.low`: the suffix and its quantile.
BANDS = {"low": 0.05, "q1": 0.25, "q3": 0.75, "high": 0.95}
QUARTILES = (".q1", ".q3")  # these are only drawn, never reported
# The results that count whole days or times, an intervention's among them.
WHOLE_RESULTS = tuple(name for name, row in (RESULTS | INTERVENTION_RESULTS).items() if row.is_whole)


@dataclass(frozen=True)
class Run:
    """A single run, one of a comparison or a sweep, or an ensemble summed up by its medians."""

    name: str
    wording: str | Callable[[], str]  # its label, or a way to write it: few of a large sweep's are ever shown
    setup: Setup  # with fitted values; in a sweep or ensemble, those that vary stand at one of their values
    settings: dict[str, float | str | None]  # every path that varies in the block
    results: dict[str, float]  # nan where one does not exist; `peak_date` is a day number
    series: dict[str, Array]  # `day`, compartments and SERIES; empty in a large sweep
    spans: dict[str, list[tuple[float, float]]] = field(default_factory=dict)  # when each intervention was in force
    members: int = 0  # how many runs an ensemble has
    samples: list[dict[str, Array]] = field(default_factory=list)  # the series of a few of them
    overridden: frozenset[str] = frozenset()  # the paths that this run of a comparison sets for itself
    member_results: dict[str, Array] = field(default_factory=dict)  # in an ensemble, each result of every member
    member_rows: dict[str, Array] = field(default_factory=dict)  # days × members, of series that data sums by period
    detail: Any = None  # whatever else the method knows, such as who infected whom

    @property
    def label(self) -> str:
        return self.wording if isinstance(self.wording, str) else self.wording()

    def follows(self, path: str) -> bool:
        """Whether a slider for `path` moves this run."""
        return path in self.setup.settings and path not in self.overridden

    def describe_series(self, name: str) -> Output:
        """Of a name such as `I`, `new.low` or `old.deaths`."""
        group, rest = self.setup.split(name)
        root = rest.partition(".")[0]
        labels = self.setup.model.labels
        about = SERIES["infected"].labelled(labels[root]) if root in labels else SERIES[root]
        return _owned(about, group.label) if group else about

    def describe_result(self, name: str) -> Output:
        """Of a name such as `peak.low`, `old.deaths` or `lockdown.days`."""
        owner, _, rest = name.partition(".")
        key = rest.partition(".")[0]
        if key in INTERVENTION_RESULTS:
            label = next((measure.label for measure in self.setup.interventions if measure.name == owner), owner)
            return _owned(INTERVENTION_RESULTS[key], label)
        group = self.setup.split(name)[0]
        return _owned(RESULTS[key], group.label) if group else RESULTS[owner]


def _owned(about: Output, owner: str) -> Output:
    return about.labelled(say("study.owned", owner=owner, label=about.label))


@dataclass(frozen=True)
class Slider:
    path: str
    label: str
    kind: Kind  # "date" for a day in a block with dates
    unit: str
    low: float
    high: float
    step: float
    value: float
    is_log: bool = False
    is_folded: bool = False
    has_input: bool = True  # the seed has none: Run again moves it


class Goal(NamedTuple):
    text: str
    when: dict[str, Any]  # for the browser
    solution: dict[str, float]


@dataclass(frozen=True)
class Study:
    block: Block
    observations: Observations
    # None without a model. The baseline is first; a sweep's are in order, the first axis slowest.
    runs: list[Run] = field(default_factory=list)
    is_comparison: bool = False
    axes: list[Axis] = field(default_factory=list)  # one or two in a sweep
    trends: dict[str, "Trend"] = field(default_factory=dict)
    fit: "Fit | None" = None
    sliders: list[Slider] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    keys: Mapping | None = None  # as typed, with those that it inherits
    goals: list[Goal] = field(default_factory=list)

    @property
    def calendar(self) -> Calendar:
        return self.observations.calendar
