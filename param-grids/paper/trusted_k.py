"""Turns the campaign of trusted-k.yaml into the table that `plan` and the report quote.

    python param-grids/paper/trusted_k.py out/paper

A setting's error is a product of ratios that share their random field: the setting over its box's
reference, its integrator over leapfrog, and that reference over the continuum. The last is the
next smaller box's rung over its own reference, and so on down. Below the smallest box the error is
taken to depend on k times the cell alone.
"""

import itertools
import sys
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
from campaigns import RESOURCES, curve

MESH = 64
CELLS = [0.25, 0.5, 1, 2, 4]
SOLVERS = [("fft_7pt", 2), ("fft_7pt", 1), ("fft", 2), ("fft", 1), ("full_fft", 1)]
STEPPING = [("leapfrog", 0), *itertools.product(["bullfrog", "fastpm"], [10, 20, 40])]
HEADER = (
    "# Made by param-grids/paper/trusted_k.py. The k, in h/Mpc, up to which the spectrum and the\n"
    "# f(R) boost are good to 1% and to 5%, on cells of the given size in Mpc/h.\n"
    "# The refinement is mesh over particles.\n"
)

FOLDER = Path(sys.argv[1]) / "trusted-k"
TABLES = {
    "pk": pd.read_parquet(FOLDER / "spectra").query("gravity == 'newton'"),
    "boost": pd.read_parquet(FOLDER / "boosts"),
}


@cache
def measured(column: str, z: float, cell: float, **keys: object) -> pd.Series:
    table = TABLES[column].fillna({"steps": 0})
    usual = dict(mesh=MESH, particles=32, solver="fft_7pt", integrator="bullfrog", steps=40)
    return curve(table, column, z, box=cell * MESH, **{**usual, **keys})


def reference(column: str, z: float, cell: float) -> pd.Series:
    return measured(column, z, cell, mesh=2 * MESH, particles=64)


def at(error: pd.Series, k: pd.Index) -> np.ndarray:
    """Below its first bin, an error falls as k²."""
    return np.interp(k**2, [0, *error.index**2], [1, *error])


def rung_error(column: str, z: float, cell: float, k: pd.Index) -> np.ndarray:
    """The default solver on these cells, over the continuum."""
    if cell < CELLS[0] / 16:
        return np.ones(len(k))
    size = max(cell, CELLS[0])
    step = measured(column, z, size) / reference(column, z, size)
    return at(step, k * cell / size) * rung_error(column, z, cell / 2, k)


def reach(ratio: pd.Series, tolerance: float) -> float:
    """Where the error first passes the tolerance, or the last bin."""
    k = pd.Index(np.geomspace(ratio.index[0] / 10, ratio.index[-1], 1000))
    beyond = k[np.abs(at(ratio, k) - 1) > tolerance]
    return beyond[0] if len(beyond) else k[-1]


def error(column: str, z: float, cell: float, solver: str, refinement: int, integrator: str, steps: int) -> pd.Series:
    def stepped(integrator: str, steps: int) -> pd.Series:
        return measured(column, z, cell, integrator=integrator, steps=steps, paired=False)

    space = measured(column, z, cell, solver=solver, particles=MESH // refinement) / reference(column, z, cell)
    time = stepped(integrator, steps) / stepped("leapfrog", 0)
    return space * time * rung_error(column, z, cell / 2, space.index)


if __name__ == "__main__":
    rows = []
    for cell, solver, stepping in itertools.product(CELLS, SOLVERS, STEPPING):
        setting = (cell, *solver, *stepping)
        row = dict(zip(["cell", "solver", "refinement", "integrator", "steps"], setting))
        for column, percent in itertools.product(TABLES, [1, 5]):
            # Long steps can cancel some of the mesh's error by chance. That earns no trust.
            ratios = [error(column, z, cell, *solver, *time) for z in (0, 1) for time in (stepping, STEPPING[0])]
            row[f"{column}_{percent}"] = min(reach(ratio, percent / 100) for ratio in ratios)
        rows.append(row)
    text = pd.DataFrame(rows).to_csv(index=False, float_format="%.2g")
    (RESOURCES / "accuracy/trusted-k.csv").write_text(HEADER + text)
