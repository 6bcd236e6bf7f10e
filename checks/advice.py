"""The two steps of checks/advice that are not Catchflow's: splitting the species, and scoring."""

import csv
import sys
import zlib
from collections.abc import Callable
from pathlib import Path
from statistics import mean, median


def rows(path: Path) -> list[dict[str, str]]:
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def copy(source: Path, target: Path, keep: Callable[[str], bool]) -> None:
    table = rows(source)
    target.parent.mkdir(parents=True, exist_ok=True)
    with open(target, "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(table[0]))
        writer.writeheader()
        writer.writerows(row for row in table if keep(row["stock"]))


def split(indices: Path, scratch: Path, half: int) -> None:
    """Writes one half's surveyed stocks, and the truth of all stocks of other species."""
    profiles = rows(scratch / "in/stocks.csv")
    surveyed = {p["species"] for p in profiles if p["stock"].startswith("indices:")}
    held = {p["stock"] for p in profiles if p["species"] in surveyed and zlib.crc32(p["species"].encode()) % 2 == half}
    for name in "truth.csv", "msy.csv", "classes.csv":
        copy(scratch / name, scratch / str(half) / name, lambda stock: stock not in held)
    for name in "landings.csv", "stocks.csv", "series.csv":
        copy(indices / name, scratch / str(half) / "in" / name, lambda stock: f"indices:{stock}" in held)


def score(indices: Path, scratch: Path) -> None:
    def both(name: str) -> list[dict[str, str]]:
        return [row for half in "01" for row in rows(scratch / half / "out" / name)]

    def last(name: str) -> dict[str, dict[str, str]]:
        return {row["stock"]: row for row in sorted(rows(indices / name), key=lambda row: int(row["year"]))}

    pressure = {(r["stock"], r["year"]): float(r["ffmsy"] or 0) for r in rows(indices / "truth.csv")}
    at_fmsy = {
        stock: float(row["tonnes"]) / pressure[stock, row["year"]]
        for stock, row in last("landings.csv").items()
        if pressure.get((stock, row["year"])) and float(row["tonnes"] or 0) > 0
    }
    advice = {row["stock"]: float(row["tonnes"]) for row in both("advice.csv") if row["tonnes"]}
    ratios = [advice[stock] / tonnes for stock, tonnes in at_fmsy.items() if stock in advice]
    truth = last("truth.csv")
    fits = [
        (row, float(truth[row["stock"]]["bbmsy"]))
        for row in both("estimates.csv")
        if (row["method"], row["quantity"], row["year"]) == ("bayes-pella", "bbmsy", truth[row["stock"]]["year"])
    ]
    figures = {
        "share of stocks advised": (len(advice) / len(truth), 0.85, 1),
        f"median advice over the catch at Fmsy, of {len(ratios)}": (median(ratios), 0.5, 1.1),
        "share over twice it": (mean(ratio > 2 for ratio in ratios), 0, 0.1),
        "bayes-pella: share answered": (len(fits) / len(truth), 0.93, 1),
        "bayes-pella: bias": (median(float(row["q50"]) / true - 1 for row, true in fits), -0.25, 0.25),
        "bayes-pella: held by 95% intervals": (mean(float(r["q025"]) <= t <= float(r["q975"]) for r, t in fits), 0.8, 1),
    }
    for name, (value, low, high) in figures.items():
        print(f"{'ok' if low <= value <= high else 'FAILED'}: {name}: {value:.3f}, wanted from {low} to {high}")
    sys.exit(any(not low <= value <= high for value, low, high in figures.values()))


if sys.argv[1] == "split":
    split(Path(sys.argv[2]), Path(sys.argv[3]), int(sys.argv[4]))
else:
    score(Path(sys.argv[2]), Path(sys.argv[3]))
