"""What the gates found, and how to say it plainly."""

from dataclasses import dataclass, field
from typing import Literal

from countycast.plurals import counted

Status = Literal["passed", "failed", "accepted", "skipped", "crashed"]


@dataclass(frozen=True)
class Finding:
    """An expectation that was not met."""

    expectation: str
    rows: int
    examples: list[str]


@dataclass
class Outcome:
    gate: str
    status: Status
    rows: int = 0
    reason: str | None = None  # why it was skipped, or what crashed
    findings: list[Finding] = field(default_factory=list)

    @property
    def detail(self) -> str:
        return self.reason or f"{counted(self.rows, 'row')} checked"

    @property
    def lines(self) -> list[str]:
        lines = [f"{self.status:<9}{self.gate}: {self.detail}"]
        for finding in self.findings:
            lines += [f"  Expected: {finding.expectation}", *(f"    {example}" for example in finding.examples)]
            if finding.rows > len(finding.examples):
                lines.append(f"    and {finding.rows - len(finding.examples):,} more")
        return lines


def named(outcomes: list[Outcome], status: Status) -> list[str]:
    return [outcome.gate for outcome in outcomes if outcome.status == status]
