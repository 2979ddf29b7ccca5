"""Fits the coefficients of `sharpen` to converged runs, and writes them into the kernel.

    mvn -DskipTests package
    ./pmfleet run sim-kernel/fit/sharpening-fit.csv --out out/sharpening-fit
    python sim-kernel/fit/fit_sharpening.py out/sharpening-fit /tmp/sharpening-cache

The fit takes ten core-minutes. It needs NumPy, SciPy, pandas and
pyarrow. Each trial is kept in the cache folder: empty that when the kernel changes.

Each converged run is set against a sixth of its particles on a third of its cells, per side, with its
box and seed. The spectra are nearly linear in the coefficients, so one Jacobian serves every
round of Gauss-Newton.
SharpeningLaw.java reads the result and must form its variables as this file does.
check_sharpening.py judges it on other cases.
"""

import hashlib
import itertools
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from converged import read_spectra
from numpy.typing import NDArray
from scipy.optimize import least_squares
from scipy.stats import binom

Array = NDArray[np.float64]

ROOT = Path(__file__).resolve().parents[2]
RESOURCE = "io/pmfleet/kernel/gravity/sharpening.txt"
CLASS_PATH = [
    ROOT / "sim-kernel/target/classes",
    ROOT / "sim-kernel/target/test-classes",
    ROOT / "distribution/target/lib/*",
]
REDSHIFTS = [2, 1, 0.5, 0]
LAST_K_CELL = 1.31

# A rough law: the Bernstein coefficients in t of c1, c2 and c3. At t = 0 it vanishes at the
# lattice's first harmonic, u = 1 and v = 0, whose aliases would make false power.
# Late, u² dominates: a large c1 + c2 would reach several cells, and shrink the largest clusters.
START = np.array([[3.1, 1.2, 1, 0, 0], [-2.4, -2.6, 0.9, -0.3, -0.3], [1.4, 2.1, 3.9, 4, 4]])
NUDGES = np.outer([0.3, 0.3, 0.6], [0.3, 1, 1.5, 2, 3])
ROUNDS = 3

# How far c1, c2 and c3 may stray from START, for each power of the slope. Collapsed regions respond
# little to the filter, which would otherwise grow without bound to mend their scatter.
FREEDOM = np.array([[0.6, 0.6, 1.2], [1.2, 1.2, 2.7]])


class Case(NamedTuple):
    label: str
    omega_m: float
    sigma8: float
    n_s: float
    h: float
    box: float
    seed: int
    steps: int
    pk_mesh: int

    @property
    def rough_steps(self) -> int:
        """Enough for the Jacobian."""
        return max(30, self.steps // 2)

    @property
    def k_cell(self) -> Array:
        """Of the fitted bins. The sharpened run's mesh is the converged one's pk_mesh."""
        fundamental = 2 * np.pi / self.pk_mesh
        return np.arange(fundamental, LAST_K_CELL, fundamental)


class Trial(NamedTuple):
    variance: float
    slope: float
    log_power: Array


class Trials:
    """Sharpened runs in one JVM, which finds the coefficients to try first on its class path."""

    def __init__(self, cache: Path) -> None:
        self.cache = cache
        (cache / RESOURCE).parent.mkdir(parents=True, exist_ok=True)
        options = ROOT / "spark-jobs/src/main/resources/io/pmfleet/engine/kernel.options"
        path = os.pathsep.join(map(str, [cache, *CLASS_PATH]))
        self.java = subprocess.Popen(
            ["java", f"@{options}", "-cp", path, "io.pmfleet.kernel.gravity.SharpeningTrials"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def run(self, case: Case, own: Array, steps: int) -> Trial:
        """With the Bernstein coefficients of this case, a row for each of c1, c2 and c3."""
        numbers = [case.omega_m, case.sigma8, case.n_s, case.h, case.box, case.pk_mesh // 2]
        line = " ".join(map(str, [*numbers, case.seed, steps, *REDSHIFTS]))
        rows = "\n".join(" ".join(f"{value:.4f}" for value in row) for row in own)
        file = self.cache / hashlib.sha256((line + rows).encode()).hexdigest()[:20]
        if not file.exists():
            assert self.java.stdin and self.java.stdout
            (self.cache / RESOURCE).write_text(rows)
            print(line, file=self.java.stdin, flush=True)
            file.write_text(self.java.stdout.readline() or sys.exit("the simulation failed"))
        values = np.loadtxt(file)
        power = values[2:].reshape(len(REDSHIFTS), -1)
        return Trial(values[0], values[1], np.log(power[:, : len(case.k_cell)]))


def read_cases() -> list[Case]:
    grid = pd.read_csv(Path(__file__).with_name("sharpening-fit.csv"), comment="#")
    references = grid.loc[grid.group == "converged", list(Case._fields)]
    return [Case(*row) for row in references.itertuples(index=False)]


def read_converged(campaign: Path, cases: list[Case]) -> list[Array]:
    """Each case's ln P, by redshift and bin."""
    table = read_spectra(campaign).pivot(index=["seed", "z"], columns="k_bin", values="pk")
    return [
        np.log(table.loc[case.seed].loc[REDSHIFTS].to_numpy()[:, : len(case.k_cell)])
        for case in cases
    ]


def jacobian(trials: Trials, case: Case) -> Array:
    """Of ln P in the case's own coefficients, at START."""
    base = trials.run(case, START, case.rough_steps).log_power
    columns = []
    for nudge in np.diag(NUDGES.ravel()):
        nudged = trials.run(case, START + nudge.reshape(START.shape), case.rough_steps)
        columns.append((nudged.log_power - base).ravel() / nudge.sum())
    return np.column_stack(columns)


def slope_powers(slope: float) -> Array:
    return np.tanh(slope + 2) ** np.arange(len(FREEDOM))


def scatter(case: Case, trial: Trial) -> Array:
    """Roughly what one realisation leaves in ln P. Beyond z = 1 and k = 1 / cell counts less.

    A box twice as wide has twice the bins with half the scatter, so a case weighs as its volume.
    """
    grown = trial.variance * np.array([[0.42], [0.61], [0.77], [1]]) ** 2
    t = grown / (1 + grown)
    size = 0.002 + (0.005 + 0.015 * t**3) * case.k_cell**2 * 96 / case.pk_mesh
    return (size * np.array([[2], [1], [1], [1]]) * np.where(case.k_cell > 1.05, 3, 1)).ravel()


def filter_rows() -> Array:
    """Times a law, F − 1 over the modes, times and slopes that a run can have."""
    sines = np.array(list(itertools.combinations_with_replacement(np.linspace(0, 1, 7), 3)))
    u, v = sines.sum(axis=1), (sines * (1 - sines)).sum(axis=1)
    degree = START.shape[1] - 1
    times = binom.pmf(np.arange(degree + 1), degree, np.linspace(0, 1, 11)[:, None])
    slopes = np.array([slope_powers(slope) for slope in np.linspace(-2.6, -1.4, 5)])
    return np.kron(slopes, np.kron(np.column_stack([v, u, u * u]), times))


def first_law() -> Array:
    return np.concatenate([START.ravel(), np.zeros((len(FREEDOM) - 1) * START.size)])


def improve(law: Array, response: Array, misses: Array) -> Array:
    """One step. The misses and their response to the law are in units of the scatter."""
    filters = filter_rows()
    freedom = np.repeat(FREEDOM.ravel(), START.shape[1])

    def costs(tried: Array) -> Array:
        left = misses + response @ (tried - law)
        # Cauchy's loss, since a small box can hang on the timing of one merger.
        robust = 2 * np.sign(left) * np.sqrt(np.log1p(left**2 / 4))
        repulsion = 10 * np.minimum(1 + filters @ tried, 0)
        return np.concatenate([robust, repulsion, (tried - first_law()) / freedom])

    return least_squares(costs, law, ftol=1e-5).x


def fit(trials: Trials, cases: list[Case], converged: list[Array]) -> Array:
    runs = [trials.run(case, START, case.rough_steps) for case in cases]
    powers = [slope_powers(run.slope) for run in runs]
    scatters = np.concatenate([scatter(case, run) for case, run in zip(cases, runs)])
    response = np.vstack([np.kron(s, jacobian(trials, case)) for s, case in zip(powers, cases)])
    law = first_law()
    for done in range(ROUNDS):
        # Converged steps, or the filter would take up their error.
        if done > 0:
            own = [(s @ law.reshape(len(s), -1)).reshape(START.shape) for s in powers]
            runs = [trials.run(case, it, 3 * case.steps // 2) for case, it in zip(cases, own)]
        misses = [run.log_power - truth for run, truth in zip(runs, converged)]
        worst = [np.abs(miss[1:, case.k_cell <= 1]).max() for case, miss in zip(cases, misses)]
        print(f"after {done} rounds, the median case is within {np.median(worst):.2%}", flush=True)
        law = improve(law, response / scatters[:, None], np.concatenate(misses, axis=None) / scatters)
    return law


def write_law(law: Array) -> None:
    header = (
        "Made by sim-kernel/fit/fit_sharpening.py. A row holds Bernstein coefficients in t.\n"
        "The rows are c1, c2 and c3, and again for each higher power of tanh(slope + 2)."
    )
    file = ROOT / "sim-kernel/src/main/resources" / RESOURCE
    np.savetxt(file, law.reshape(-1, START.shape[1]), fmt="%.4f", header=header)


if __name__ == "__main__":
    grid = read_cases()
    write_law(fit(Trials(Path(sys.argv[2])), grid, read_converged(Path(sys.argv[1]), grid)))
