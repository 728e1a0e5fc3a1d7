"""What a benchmark finds: two measurements and their ratio."""

from dataclasses import dataclass

SCALES = {
    "s": [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")],
    "B": [(2.0**20, "MiB")],
    "tokens": [(1e6, "million"), (1e3, "thousand")],
}


@dataclass
class Figure:
    case: str
    ours: float
    peer: float
    # The ratio that the project aims not to exceed.
    target: float | None = None
    unit: str = "s"

    def cells(self) -> list[str]:
        ratio = self.ours / self.peer
        target = "" if self.target is None else f"{self.target:g}"
        if self.target is not None and ratio > self.target:
            target += " (missed)"
        return [self.case, self.show(self.ours), self.show(self.peer), f"{ratio:.2f}", target]

    def show(self, value: float) -> str:
        scales = SCALES[self.unit]
        size, name = next((scale for scale in scales if value >= scale[0]), scales[-1])
        return f"{value / size:.{2 if value < 10 * size else 1}f} {name}"
