"""Writes figures into docs/performance.md, and draws its chart from the tables that it then holds."""

import html
import math
import os
import platform
import re
import subprocess
from pathlib import Path

from .crates import ROOT
from .figures import Figure

PAGE = ROOT / "docs/performance.md"
CHART = PAGE.with_suffix(".svg")
# A row that has a target: its case, ratio and target.
ROW = re.compile(r"^\| (.+?) \|.*\| ([\d.]+) \| ([\d.]+)( \(missed\))? \|$", re.MULTILINE)
LABEL_WIDTH, OCTAVE, ROW_HEIGHT, TOP = 330, 56, 20, 56
TICKS = [0.125, 0.25, 0.5, 1, 2, 4, 8, 16]


def table(figures: list[Figure]) -> str:
    rows = [["case", "measured", "compared with", "ratio", "target"], ["---", *["---:"] * 4]]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows + [f.cells() for f in figures])


def machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text() if cpuinfo.exists() else "")
    rustc = subprocess.check_output(["rustc", "--version"], text=True).split()[1]
    processor = model[1] if model else platform.machine()
    return f"Measured on {processor}, {os.cpu_count()} cores, {platform.system()}, Rust {rustc}."


def section(name: str) -> re.Pattern[str]:
    return re.compile(f"<!-- {name} -->.*?<!-- end -->", re.DOTALL)


def fill(name: str, text: str) -> None:
    marked = f"<!-- {name} -->\n\n{text}\n\n<!-- end -->"
    page, count = section(name).subn(lambda _: marked, PAGE.read_text())
    if count != 1:
        raise ValueError(f"{PAGE} needs one section marked {name}")
    PAGE.write_text(page)


def draw_chart() -> None:
    """A bar from 1 to each ratio that has a target, on a logarithmic axis."""
    rows = ROW.findall(section("scaling").sub("", PAGE.read_text()))

    def x(ratio: float) -> int:
        clamped = min(max(ratio, TICKS[0]), TICKS[-1])
        return round(LABEL_WIDTH + OCTAVE * math.log2(clamped / TICKS[0]))

    width, bottom = x(TICKS[-1]) + 70, TOP + ROW_HEIGHT * len(rows)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{bottom + 10}"'
        ' font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>',
        '<text x="10" y="20" font-size="14">Ratio to the peer; left of 1 is better.'
        " A black mark is the target, and an orange bar misses it.</text>",
    ]
    for tick in TICKS:
        colour = "#666" if tick == 1 else "#ddd"
        parts.append(f'<path d="M{x(tick)} {TOP - 4}V{bottom}" stroke="{colour}"/>')
        parts.append(f'<text x="{x(tick)}" y="{TOP - 10}" text-anchor="middle">{tick:g}</text>')
    for index, (case, ratio, target, missed) in enumerate(rows):
        y, label = TOP + ROW_HEIGHT * index, html.escape(case.replace("`", ""))
        colour = "#d95f02" if missed else "#3b7fb8"
        parts += [
            f'<text x="{LABEL_WIDTH - 10}" y="{y + 14}" text-anchor="end">{label}</text>',
            f'<path d="M{x(1)} {y + 10}H{x(float(ratio))}" stroke="{colour}" stroke-width="12"/>',
            f'<path d="M{x(float(target))} {y + 2}v16" stroke="black" stroke-width="2"/>',
            f'<text x="{width - 10}" y="{y + 14}" text-anchor="end">{ratio}</text>',
        ]
    CHART.write_text("\n".join([*parts, "</svg>\n"]))
