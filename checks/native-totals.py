"""Compares what Catchflow read with totals worked out from the raw files, without any of its code.

Usage: native-totals.py FOLDER LAYOUT OUTPUT, where OUTPUT is what `catchflow check` printed for the
layout's files. The layout `exported` stands for all of them, and then OUTPUT is a run's landings.csv.
"""

import csv
import math
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

Table = list[dict[str, str]]
# What is summed ("tonnes", "index", or a status, flag or prior), the stock, the year, and the amount.
Figure = tuple[str, str, str, float]


def raw(pattern: str, delimiter: str = ",", encoding: str = "utf-8") -> Table:
    (path,) = Path(sys.argv[1]).glob(pattern)
    with path.open(encoding=encoding, newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter, skipinitialspace=True))


def fishstatj() -> Iterator[Figure]:
    (path,) = Path(sys.argv[1]).glob("fishstatj*")
    header, *rows, stated, _numbers, _citation = csv.reader(path.read_text("latin-1").splitlines())
    for i in range(6, len(header), 2):
        if not math.isclose(sum(float(row[i]) for row in rows), float(stated[i]), abs_tol=1):
            sys.exit(f"FAILED: the rows do not add up to FAO's own total for {header[i]}")
        for row in rows:
            stock, year = f"{row[3]}-{row[5]}", header[i].strip("[]")
            yield "tonnes", stock, year, float(row[i])
            if row[i + 1]:
                yield {"...": "missing", "E": "estimated", "0": "negligible"}[row[i + 1]], stock, year, 1


def fao_capture() -> Iterator[Figure]:
    for row in raw("fao_capture*"):
        stock, year = f"{row['SPECIES.ALPHA_3_CODE']}-{row['AREA.CODE']}", row["PERIOD"]
        yield "tonnes", stock, year, float(row["VALUE"])
        if row["STATUS"] != "A":
            yield "negligible" if row["STATUS"] == "N" else "estimated", stock, year, 1


def ices() -> Iterator[Figure]:
    for row in raw("ices*"):
        if row["Area"] == "27":
            yield from (("tonnes", "COD-27", year, float(row[year])) for year in row if year.isdigit())


def eurostat() -> Iterator[Figure]:
    flags = {":": "missing", "e": "estimated", "p": "preliminary", "n": "negligible"}
    for row in raw("eurostat*", "\t"):
        species, area, _unit, country = row.pop("species,fishreg,unit,geo\\time").split(",")
        if area == "37" and not country.startswith("EU"):
            for year, cell in row.items():
                for word in cell.split():
                    what, amount = (flags[word], 1.0) if word in flags else ("tonnes", float(word))
                    yield what, f"{species}-37", year.strip(), amount


def noaa() -> Iterator[Figure]:
    for row in raw("noaa*"):
        stock = (row["Scientific Name"].strip() or "Unnamed species nei") + "-US"
        if row["Pounds"]:
            yield "tonnes", stock, row["Year"], int(row["Pounds"].replace(",", "")) * 0.45359237 / 1000
        else:
            yield "confidential", stock, row["Year"], 1


def sau() -> Iterator[Figure]:
    for row in raw("sau*"):
        yield "tonnes", f"{row['scientific_name']}-{row['area_name']}", row["year"], float(row["tonnes"])


def cmsypp() -> Iterator[Figure]:
    for row in raw("cmsypp_catch*"):
        yield "tonnes", row["Stock"], row["yr"], float(row["ct"])
        yield "index", row["Stock"], row["yr"], float(row["bt"])
    priors = {"r.low": "r_min", "r.hi": "r_max", "stb.low": "start_min", "stb.hi": "start_max"}
    for row in raw("cmsypp_id*"):
        yield from ((ours, row["Stock"], "", float(row[own])) for own, ours in priors.items() if row[own] != "NA")


def sofia_taf() -> Iterator[Figure]:
    catches = raw("sofia*catch*")
    stocks = [heading for heading in catches[0] if heading != "Year"]
    for catch, effort in zip(catches, raw("sofia*effort*")):
        for stock in stocks:
            yield "tonnes", stock, catch["Year"], float(catch[stock])
            yield "index", stock, effort["Year"], float(effort[stock])
    (every,) = raw("sofia*priors*")
    for own, ours in ("initial_state", "start"), ("terminal_state", "final"):
        mean, cv = float(every[own]), float(every[own + "_cv"])
        for stock in stocks:
            yield ours + "_min", stock, "", mean * (1 - 2 * cv)
            yield ours + "_max", stock, "", mean * (1 + 2 * cv)


def asfis() -> Iterator[Figure]:
    for row in raw("asfis*", ";"):
        yield "isscaap", f"{row['Alpha3_Code']} {row['Scientific_Name']}", "", float(row["ISSCAAP_Group_Code"])


LAYOUTS: list[Callable[[], Iterator[Figure]]] = [
    fishstatj, fao_capture, ices, eurostat, noaa, sau, cmsypp, sofia_taf, asfis,
]  # fmt: skip


def read(output: Path) -> Iterator[Figure]:
    for table in output.read_text("utf-8").split("\n\n"):
        for row in csv.DictReader(table.splitlines()):
            if "tonnes" in row:
                yield "tonnes", row["stock"], row["year"], float(row["tonnes"] or 0)
                words = f"{row.get('status', '')} {row.get('flags', '')}".split()
                yield from ((word, row["stock"], row["year"], 1) for word in words if word != "reported")
            elif "value" in row:
                yield "index", row["stock"], row["year"], float(row["value"])
            elif "code" in row:
                yield "isscaap", f"{row['code']} {row['species']}", "", float(row["isscaap"])
            else:
                ranges = (name for name in row if name.endswith(("_min", "_max")) and row[name])
                yield from ((name, row["stock"], "", float(row[name])) for name in ranges)


def summed(figures: Iterator[Figure]) -> dict[tuple[str, str, str], float]:
    sums: dict[tuple[str, str, str], float] = {}
    for what, stock, year, amount in figures:
        sums[what, stock, year] = sums.get((what, stock, year), 0) + amount
    return sums


def main() -> None:
    name = sys.argv[2]
    chosen = [layout for layout in LAYOUTS if name in (layout.__name__, "exported")]
    expected = summed(figure for layout in chosen for figure in layout())
    found = summed(read(Path(sys.argv[3])))
    keys = sorted(key for key in expected.keys() | found.keys() if name != "exported" or key[0] == "tonnes")
    wrong = [key for key in keys if not math.isclose(expected.get(key, 0), found.get(key, 0), rel_tol=1e-9)]
    for key in wrong[:10]:
        print(f"FAILED: {name}: {key}: expected {expected.get(key)}, found {found.get(key)}", file=sys.stderr)
    if wrong or not expected:
        sys.exit(1)
    tonnes = sum(amount for key, amount in found.items() if key[0] == "tonnes")
    print(f"ok: {name}: {tonnes:.3f} t; sums by stock and year that agree: {dict(Counter(key[0] for key in keys))}")


main()
