"""What a run or an amplitude cost, in the same terms for both programs."""

from dataclasses import dataclass


@dataclass(frozen=True)
class RunFigures:
    """Times are CPU seconds. The total also holds what belongs to no stage."""

    events: int
    setup: float
    integration: float
    generation: float
    total: float
    negative_fraction: float
    cross_section_pb: float
    cross_section_error_pb: float
    peak_megabytes: float

    @property
    def effective_events_per_second(self) -> float:
        return self.events * (1 - 2 * self.negative_fraction) ** 2 / self.generation


@dataclass(frozen=True)
class AmplitudeFigures:
    """Microseconds a point."""

    process: str
    ours: float
    peer: float | None
