"""The benchmark's tables, in Markdown."""

import sys

from .pmfleet import KernelTiming
from .settings import Settings, Timing

STEP_PASSES = ("deposit", "solve", "kick", "drift")


def describe(timing: Timing, settings: Settings) -> str:
    """A run's step in ns a particle, with its steps and cycles."""
    nanoseconds = 1e9 * timing.seconds_a_step / settings.particles**3
    cycles = f", {timing.cycles_per_step:.1f} cycles" if timing.cycles_per_step else ""
    return f"{nanoseconds:.1f} ns ({timing.steps} steps{cycles})"


class Report:
    """Collects rows. Each also goes to standard error at once, as the cases take minutes."""

    def __init__(self) -> None:
        self._ratios: list[list[str]] = []
        self._passes: list[list[str]] = []
        self._notes: list[str] = []

    def add(self, title: str, mesh: int, ratio: float, *details: str) -> None:
        row = [title, str(mesh), f"{ratio:.2f}", "; ".join(details)]
        self._ratios.append(row)
        print("  ".join(row), file=sys.stderr, flush=True)

    def add_passes(self, title: str, settings: Settings, timing: KernelTiming) -> None:
        count = settings.particles**3
        row = [title, str(settings.mesh)]
        for name in STEP_PASSES:
            taken = 1e9 * timing.passes[name] / timing.steps / count
            copied = timing.pass_bytes[name] * timing.copy_ns_per_byte / count
            row.append(f"{taken:.1f} ({copied:.1f})" if copied else f"{taken:.1f}")
        self._passes.append([*row, f"{timing.allocated_bytes_per_step:.0f}"])
        path = f"{timing.vector_bits}-bit vectors" if timing.vector_bits else "its scalar path"
        self.note(f"pmfleet ran on {path}.")

    def note(self, text: str) -> None:
        if text not in self._notes:
            self._notes.append(text)

    def __str__(self) -> str:
        ratios = [
            "Figure",
            "Mesh",
            "Measured",
            "From (ns a particle a step; cycles a step)",
        ]
        passes = ["Run", "Mesh", *STEP_PASSES, "Bytes allocated a step"]
        parts = [_table(ratios, self._ratios)]
        if self._passes:
            parts.append(
                "pmfleet's passes in ns a particle, and (a plain copy of the bytes moved):"
            )
            parts.append(_table(passes, self._passes))
        return "\n\n".join([*parts, "\n".join(self._notes)])


def _table(header: list[str], rows: list[list[str]]) -> str:
    widths = [max(3, *map(len, column)) for column in zip(header, *rows)]
    lines = [header, ["-" * width for width in widths], *rows]
    return "\n".join("| " + " | ".join(map(str.ljust, line, widths)) + " |" for line in lines)
