"""Measures the table of trusted k that `plan` and the report quote (docs/validation.md).

    python param-grids/paper/measure_trust.py CAMPAIGN... [--refined TRAINING_SET...]

Every curve here is a logarithm against k in h/Mpc, and every error is a sum of differences between
runs that share their random field.
"""

import argparse
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
from campaigns import RESOURCES, ROOT

sys.path.append(str(ROOT / "sim-kernel/fit"))
from converged import read_spectra

PERCENTS = (1, 2, 5)
CELLS = (0.5, 1.0, 2.0, 4.0)
# Smaller boxes hold a single halo, in Mpc/h.
LEAST_BOX = 32
# Up to this k times its cell, a boost's correction is small enough for it to judge a refined one.
JUDGES_UP_TO = 1.2
# Above this k times the cell, refine takes a curve's shape from the smaller boxes.
JOIN = 1.7
# How many steps leapfrog takes at the least, and the steps of the ladder of boxes.
LEAPFROG, LADDER = 200, 30
# On smaller cells, in Mpc/h, the ladder takes more steps, by the law of refine's companions in LeastSteps.java.
SMALL_CELL = 0.5
DEFAULT_COSMOLOGY = (0.3, 0.8, 0.96, 0.7)
HEADER = "# Made by param-grids/paper/measure_trust.py: the k, times the cell, within 1%, 2% and 5%.\n"


@dataclass(frozen=True, order=True)
class Theory:
    gravity: str = "newton"
    fr0: float = 0
    mu0: float = 0


@dataclass(frozen=True, order=True)
class Method:
    ratio: int = 2
    solver: str = "fft_7pt"
    sharpen: bool = False
    gradient: int = 5
    integrator: str = "bullfrog"
    refine: int = 0
    steps: int = LADDER


@dataclass(frozen=True, order=True)
class Field:
    """What runs must share to be compared bin by bin."""

    box: float
    seed: int
    paired: bool
    cosmology: tuple[float, ...]
    z: float


@dataclass(frozen=True, order=True)
class Setting:
    """What a line of the table speaks of."""

    theory: Theory
    method: Method
    cell: float
    z: float


Runs = dict[tuple[Theory, Method, float, Field], pd.Series]
# The k, times the cell, for each of the percents.
Reaches = dict[Setting, np.ndarray]
NEWTON = Theory()


def read(campaigns: list[Path]) -> Runs:
    """The runs' real-space spectra, by theory, method, cell and field."""
    runs: Runs = {}
    for campaign in campaigns:
        table = read_spectra(campaign).query("space == 'real' and fixed")
        table = table.query(f"integrator in ('bullfrog', 'leapfrog') and box >= {LEAST_BOX}")
        for _, bins in table.groupby(["run_id", "z"]):
            run = bins.iloc[0]
            cell = run.box / run.mesh
            if run.get("sharpen", False) and cell < 2 and run.steps < 40 / np.clip(cell, SMALL_CELL, 1):
                continue  # Such a run draws a warning, and gets no promise.
            runs[theory_of(run), method_of(run), cell, field_of(run)] = pd.Series(np.log(bins.pk.values), bins.k)
    return runs


def theory_of(run: pd.Series) -> Theory:
    strengths = run.reindex(["fr0", "mu0"]).astype(float).fillna(0)
    return Theory(run.gravity, strengths.fr0, strengths.mu0)


def method_of(run: pd.Series) -> Method:
    steps = LEAPFROG if run.integrator == "leapfrog" else int(run.steps)
    cell = run.box / run.mesh
    if cell < SMALL_CELL and steps == np.ceil(LADDER * (SMALL_CELL / cell) ** 0.6):
        steps = LADDER
    sharpen = bool(run.get("sharpen", False))
    return Method(run.mesh // run.particles, run.solver, sharpen, int(run.gradient), run.integrator, 0, steps)


def field_of(run: pd.Series) -> Field:
    return Field(run.box, run.seed, run.paired, (run.omega_m, run.sigma8, run.n_s, run.h), run.z)


def minus(one: pd.Series, other: pd.Series) -> pd.Series:
    """In the bins that both have, averaged over about 12% in k to either side."""
    count = min(len(one), len(other))
    k = one.index.values[:count]
    weights = np.exp(-0.5 * (np.log(k[:, None] / k) / 0.12) ** 2)
    return pd.Series(weights @ (one.values[:count] - other.values[:count]) / weights.sum(axis=1), k)


def at(error: pd.Series, k: np.ndarray) -> np.ndarray:
    """Below its first bin, an error falls as k²."""
    return np.interp(k**2, [0, *error.index.values**2], [0, *error])


def plus(error: pd.Series, other: pd.Series) -> pd.Series:
    return error + at(other, error.index.values)


def reach(error: pd.Series) -> np.ndarray:
    """For each of the percents, the k at which the error first passes it, or the last bin's."""
    k = np.geomspace(error.index[0] / 10, error.index[-1], 2000)
    size = 100 * np.abs(np.expm1(at(error, k)))
    return np.array([np.append(k[size > percent], k[-1])[0] for percent in PERCENTS])


def newtonian_errors(runs: Runs) -> dict[Setting, list[pd.Series]]:
    """Against k times the cell, for each cosmology whose cell is within 1.5 times a line's, or next to it."""
    fitted = set(pd.read_csv(ROOT / "sim-kernel/fit/sharpening-fit.csv", comment="#").seed)
    # Where a reference has been run again with more steps, that one comes last.
    converged = {field: (cell, runs[its, it, cell, field]) for its, it, cell, field in sorted(runs) if it.gradient == 7}
    cases: dict[tuple[Method, float], list[tuple[float, pd.Series]]] = defaultdict(list)
    for (theory, method, cell, field), pk in runs.items():
        if theory != NEWTON or field not in converged or (method.sharpen and field.seed in fitted):
            continue
        if cell > 2.99 * converged[field][0]:
            error = minus(pk, converged[field][1])
            cases[method, field.z].append((cell, error.set_axis(error.index * cell)))
    errors: dict[Setting, list[pd.Series]] = {}
    for (method, z), found in cases.items():
        for near in CELLS:
            ratios = [cell / near for cell, _ in found]
            below, above = [it for it in ratios if it <= 1], [it for it in ratios if it >= 1]
            if below and above:
                least, most = min(max(below), 1 / 1.51), max(min(above), 1.51)
                errors[Setting(NEWTON, method, near, z)] = [e for cell, e in found if least <= cell / near <= most]
    return errors


def worst(errors: dict[Setting, list[pd.Series]], setting: Setting, boost: pd.Series | None = None) -> np.ndarray:
    """The least reach among the cosmologies, with the converged runs' own error added.

    They are `fft` on a third of the cell, whose error the table itself has. They judge no further
    than they are themselves within the percent.
    """
    nearest = min(CELLS, key=lambda cell: abs(np.log(3 * cell / setting.cell)))
    theirs = errors[Setting(NEWTON, Method(1, "fft", steps=40), nearest, setting.z)]
    x = np.geomspace(0.05, 2, 100)
    own = pd.Series(np.mean([at(error, x / 3) for error in theirs], axis=0), x)
    cases = [plus(case, own) for case in errors[replace(setting, theory=NEWTON)]]
    if boost is not None:
        cases += [plus(case, boost) for case in cases]
    return np.min([reach(error) for error in [own, *cases]], axis=0)


class Ladder:
    """A theory's boosts at a redshift in the default cosmology, in boxes that halve."""

    def __init__(self, runs: Runs, theory: Theory, z: float) -> None:
        self.boosts = {
            (method, cell, field): pk - runs[NEWTON, method, cell, field].values
            for (its, method, cell, field), pk in runs.items()
            if (its, field.z, field.cosmology) == (theory, z, DEFAULT_COSMOLOGY)
        }

    def rung(self, cell: float) -> tuple[pd.Series, float] | None:
        """The default method less its finest run in the largest box with a finer, and that one's cell."""
        pairs = [
            (field.box, -finer, field)
            for method, finer, field in self.boosts
            if method == Method() and finer < cell and (method, cell, field) in self.boosts
        ]
        if not pairs:
            return None
        _, negated, field = max(pairs)
        return minus(self.boosts[Method(), cell, field], self.boosts[Method(), -negated, field]), -negated

    def mesh_error(self, cell: float) -> pd.Series:
        """Below the last rung, a rung is taken to depend on k times the cell alone."""
        rung = self.rung(cell)
        if rung is None:
            raise LookupError(f"no run is finer than cells of {cell} Mpc/h")
        error, finer = rung
        if self.rung(finer) is not None:
            return plus(error, self.mesh_error(finer))
        return error + sum(at(error, error.index.values * (finer / cell) ** n) for n in range(1, 6))

    def less_default(self, method: Method, cell: float) -> pd.Series | None:
        """In the largest box that has both."""
        fields = [
            field
            for its, size, field in self.boosts
            if (its, size) == (method, cell) and (Method(), cell, field) in self.boosts
        ]
        if not fields:
            return None
        return minus(self.boosts[method, cell, max(fields)], self.boosts[Method(), cell, max(fields)])

    def default_error(self, cell: float) -> pd.Series:
        """The ladder's own steps are judged by the most that were run, on the smallest cell."""
        many = max(method for method, _, _ in self.boosts if replace(method, steps=LADDER) == Method())
        smallest = min(size for method, size, _ in self.boosts if method == many)
        return plus(self.mesh_error(cell), -pd.Series(self.less_default(many, smallest)))

    def errors(self, cells: Iterable[float]) -> Iterator[tuple[Method, float, pd.Series]]:
        """For the cells that the ladder passes by two rungs or more."""
        finest = min(size for _, size, _ in self.boosts)
        for cell in (cell for cell in cells if cell >= 4 * finest):
            for method in {method for method, _, _ in self.boosts}:
                difference = self.less_default(method, cell)
                if difference is not None:
                    yield method, cell, plus(self.default_error(cell), difference).loc[: difference.index[-1] * 1.05]

    def refined_error(self, node: pd.Series) -> pd.Series:
        """Against the finest run of its first box, whose field takes the place of the pair's mean."""
        cell = node.box / node.mesh
        field = Field(node.box, node.seed, False, DEFAULT_COSMOLOGY, node.z)
        single, paired = (self.boosts[Method(), cell, replace(field, paired=it)] for it in (False, True))
        finest = min(size for method, size, its in self.boosts if (method, its) == (Method(), field))
        direct = self.boosts[Method(), finest, field].loc[: min(JUDGES_UP_TO / finest, node.k[-1])]
        k = direct.index.values
        refined = np.interp(k, node.k, np.log(node.boost))
        refined += np.interp(k, single.index, (single - paired.values) / 2) * (k <= JOIN / cell)
        refined += minus(single, paired).loc[: JOIN / cell].iloc[-1] / 2 * (k > JOIN / cell)
        return plus(minus(pd.Series(refined, k), direct), self.default_error(finest))


def refined_nodes(training_sets: list[Path], campaigns: list[Path]) -> Iterator[pd.Series]:
    """Their rows with boosts, each with its run's keys."""
    for file in training_sets:
        keys = pd.concat([pd.read_parquet(it / "runs") for it in campaigns]).drop_duplicates("run_id")
        nodes = pd.read_parquet(file, columns=["run_id", "refine", "z", "k", "boost"]).dropna(subset="boost")
        yield from (node for _, node in nodes.merge(keys, on="run_id").iterrows())


def cautious(reaches: Reaches) -> Reaches:
    """Long steps can cancel some of the mesh's error by chance, which earns no trust."""
    result: Reaches = {}
    for setting in reaches:
        same = [
            other
            for other in reaches
            if replace(other, method=replace(other.method, integrator="", steps=0))
            == replace(setting, method=replace(setting.method, integrator="", steps=0))
        ]
        result[setting] = np.min(
            [reaches[it] for it in same if it.method.steps >= min(setting.method.steps, 40)], axis=0
        )
        # More bullfrog steps than were measured lie between those and leapfrog's.
        bullfrog = [it.method.steps for it in same if it.method.integrator == "bullfrog"]
        if setting.method.integrator == "leapfrog" and bullfrog:
            result[replace(setting, method=replace(setting.method, integrator="bullfrog"))] = result[setting]
    return result


def lines(quantity: str, reaches: Reaches) -> Iterator[dict[str, object]]:
    for setting, k in sorted(cautious(reaches).items()):
        theory, method = setting.theory, setting.method
        line: dict[str, object] = {
            "quantity": quantity,
            "gravity": theory.gravity,
            "mesh / particles": method.ratio,
            # Multigrid solves the same equation, to 0.013% in the spectrum.
            "solver": method.solver.replace("fft_7pt", "fft_7pt|multigrid"),
            "sharpen": str(method.sharpen).lower(),
            "integrator": method.integrator,
            "refine": method.refine,
            "fixed pairs": "true" if method.refine else "true|false",
            "cosmology": "range" if theory == NEWTON and not method.refine else "default",
            "fr0": f"{theory.fr0:g}" if theory.fr0 else "",
            # The error lies between Newton's and this strength's, and both are allowed for.
            "mu0": f"0..{theory.mu0:g}" if theory.mu0 else "",
            "cell": f"{setting.cell:g}",
            "steps": method.steps,
            "z": f"{setting.z:g}",
            "mesh": f"{256 / setting.cell if method.refine else 64:g}..4096",
        }
        yield line | {f"k_{percent}": f"{np.floor(100 * x) / 100:g}" for percent, x in zip(PERCENTS, k)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("campaigns", type=Path, nargs="+")
    parser.add_argument("--refined", type=Path, nargs="*", default=[])
    arguments = parser.parse_args()
    runs = read(arguments.campaigns)
    newtonian = newtonian_errors(runs)
    spectra = cautious({setting: worst(newtonian, setting) for setting in newtonian})
    boosts: Reaches = {}
    for theory in {theory for theory, _, _, _ in runs} - {NEWTON}:
        for z in (0.0, 1.0):
            for method, cell, error in Ladder(runs, theory, z).errors(CELLS):
                setting = Setting(theory, method, cell, z)
                error = error.set_axis(error.index * cell)
                boosts[setting] = reach(error)
                # A theory's spectrum is Newton's times the boost.
                twin = replace(setting, theory=NEWTON)
                if twin in newtonian:
                    spectra[setting] = np.minimum(spectra[twin], worst(newtonian, setting, error))
    for node in refined_nodes(arguments.refined, arguments.campaigns):
        setting = Setting(theory_of(node), replace(Method(), refine=node.refine), node.box / node.mesh, node.z)
        error = Ladder(runs, setting.theory, node.z).refined_error(node)
        boosts[setting] = setting.cell * reach(error)
    table = pd.DataFrame([*lines("pk", spectra), *lines("boost", boosts)])
    (RESOURCES / "accuracy/trusted-k.csv").write_text(HEADER + table.to_csv(index=False))


if __name__ == "__main__":
    main()
