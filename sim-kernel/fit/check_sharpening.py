"""Prints the errors of plain and sharpened runs, on cases that the fit never saw.

    ./pmfleet run sim-kernel/fit/sharpening-held-out.csv --out out/sharpening-held-out
    python sim-kernel/fit/check_sharpening.py out/sharpening-held-out

The same goes for sharpening-large.csv, whose largest run takes 11 GiB.
Rows with one label share their box, cosmology and seed.
Errors are in percent of the converged run's value.
"""

import itertools
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from converged import read_spectra
from numpy.typing import NDArray

Array = NDArray[np.float64]
Modes = NDArray[np.complex128]

KINDS = ["plain", "sharp"]
REACHES = [0.7, 1.0]
FIELD_MESH = 96


def labelled(campaign: Path, table: pd.DataFrame) -> pd.DataFrame:
    """With k times the coarse cell, up to 1."""
    rows = pd.read_parquet(campaign / "rows")[["run_id", "label", "group"]]
    values = rows.merge(table, on="run_id")
    cell = (values.box / values.mesh).groupby(values.label).transform("max")
    values = values.assign(cell=cell, k_cell=values.k * cell)
    return values[values.k_cell <= 1]


def by_group(table: pd.DataFrame, value: str) -> pd.DataFrame:
    """A column for each kind of run. Lines of sight are averaged."""
    table = table[table.group.isin(["converged", *KINDS])]
    table = table.assign(k_cell=table.k_cell.round(6))
    return table.pivot_table(value, ["label", "cell", "z", "k_cell"], "group").dropna()


def print_worst(title: str, errors: pd.DataFrame, by: list[str]) -> None:
    """The largest error of each column up to each reach, over what `by` leaves out."""
    k_cell = errors.index.get_level_values("k_cell")
    worst = {
        f"to {reach} / cell": errors[k_cell <= reach].groupby(by).agg(lambda e: max(e, key=abs))
        for reach in REACHES
    }
    print(f"\n{title}\n{(100 * pd.concat(worst, axis=1)).round(2).to_string()}")


def relative(values: pd.DataFrame, scale: pd.Series) -> pd.DataFrame:
    return values[KINDS].sub(values.converged, axis=0).div(scale, axis=0)


def print_spectra(spectra: pd.DataFrame) -> None:
    real = spectra[(spectra.space == "real") & (spectra.gravity == "newton")]
    power = by_group(real, "pk")
    print_worst("Spectra", relative(power, power.converged), ["cell", "label", "z"])
    eighty = by_group(real[real.group != "sharp"].replace({"group": {"eighty": "sharp"}}), "pk")
    print_worst("With 80 steps", relative(eighty, eighty.converged), ["cell", "label", "z"])
    shifted = spectra[spectra.space == "redshift"]
    poles = {ell: by_group(shifted[shifted.ell == ell], "pk") for ell in (0, 2, 4)}
    for ell, pole in poles.items():
        errors = relative(pole, poles[0].converged)
        print_worst(f"Multipole {ell}, over the monopole", errors, ["cell", "label"])
    for label in ("field", "response"):
        response = np.log(power.loc[label] / power.loc[label + "-low"])
        print_worst(f"Response to sigma8 ({label})", relative(response, response.converged), ["z"])
    seeds = eighty[eighty.index.get_level_values("label").str.startswith("seed")]
    errors = relative(seeds, seeds.converged).groupby(["z", "k_cell"])
    print_worst("One cosmology's seeds, with 80 steps: the mean", errors.mean(), ["z"])
    print_worst("And their standard deviation", errors.std(), ["z"])


def print_steps(spectra: pd.DataFrame) -> None:
    for groups in (["steps", "sharp", "eighty"], ["integrators"]):
        runs = spectra[spectra.group.isin(groups) & (spectra.space == "real")]
        runs = runs[runs.label.isin(runs.label[runs.steps == 100])]
        runs = runs.assign(
            method=runs.integrator + runs.steps.map(" {:.0f}".format, "ignore").fillna("")
        )
        power = runs.pivot_table("pk", ["label", "cell", "z", "k_cell"], "method")
        errors = power.div(power.pop("bullfrog 100"), axis=0) - 1
        print_worst("Sharpened spectra against 100 bullfrog steps", errors, ["cell", "label"])


def print_correction(campaign: Path, spectra: pd.DataFrame) -> None:
    """Of one reference, against the same run with three times its steps."""
    stored = labelled(campaign, pd.read_parquet(campaign / "spectra"))
    label = stored.label[stored.group == "longer"].iloc[0]
    power = {
        name: it[it.label == label].pivot_table("pk", ["z", "k_cell"], "group")
        for name, it in (("as run", stored), ("corrected", spectra))
    }
    errors = pd.DataFrame({name: it.converged / it.longer - 1 for name, it in power.items()})
    print_worst("The error of a converged run's steps", errors.dropna(), ["z"])


def density_modes(snapshot: Path, box: float) -> Modes:
    """By cloud in cell. Its window is the same for every run, and cancels."""
    places = pd.read_parquet(snapshot, columns=["x", "y", "z"]).to_numpy().T * (FIELD_MESH / box)
    cells = np.floor(places).astype(int)
    weights = [1 - (places - cells), places - cells]
    density = np.zeros(FIELD_MESH**3)
    for i, j, k in itertools.product([0, 1], repeat=3):
        corner = (cells[0] + i, cells[1] + j, cells[2] + k)
        index = np.ravel_multi_index(corner, (FIELD_MESH,) * 3, mode="wrap")
        density += np.bincount(index, weights[i][0] * weights[j][1] * weights[k][2], density.size)
    return np.fft.rfftn(density.reshape((FIELD_MESH,) * 3) / density.mean())


def shells(modes: Modes, centres: list[int]) -> list[Array]:
    """The field of the modes within one fundamental of each centre."""
    n = np.fft.fftfreq(FIELD_MESH, 1 / FIELD_MESH)
    size = np.sqrt(n[:, None, None] ** 2 + n[:, None] ** 2 + n[: FIELD_MESH // 2 + 1] ** 2)
    return [np.fft.irfftn(modes * ((size >= it - 1) & (size < it + 1))) for it in centres]


def print_fields(campaign: Path, spectra: pd.DataFrame) -> None:
    """On 64 cells a side, the last shell is at k = 0.98 / cell."""
    centres = [4, 6, 8, 10]
    triangles = [
        (i, j, k)
        for i, j, k in itertools.combinations_with_replacement(range(len(centres)), 3)
        if centres[i] + centres[j] >= centres[k]
    ]
    kept = spectra[spectra.snapshots == "parquet"].drop_duplicates(["run_id", "z"])
    for (label, z), runs in kept.groupby(["label", "z"]):
        fields = {
            run.group: shells(
                density_modes(campaign / f"snapshots/{run.run_id}/z{z:g}.parquet", run.box), centres
            )
            for run in runs.itertuples()
        }
        bispectra = {
            group: np.array([np.mean(it[i] * it[j] * it[k]) for i, j, k in triangles])
            for group, it in fields.items()
        }
        for kind in KINDS:
            errors = 100 * (bispectra[kind] / bispectra["converged"] - 1)
            pairs = zip(fields[kind], fields["converged"])
            r = [np.corrcoef(ours.ravel(), theirs.ravel())[0, 1] for ours, theirs in pairs]
            print(
                f"{label}, z = {z:g}, {kind}: correlation by shell {np.round(r, 5)}; bispectrum",
                f"{np.sqrt(np.mean(errors**2)):.1f} rms, {errors[-1]:+.1f} in the last equilateral",
            )


def print_large(spectra: pd.DataFrame) -> None:
    """The converged run is `fft` on a third of the cell, so it errs as that does at a third of k."""
    spectra = spectra.assign(k_cell=spectra.k_cell.round(6))
    power = spectra.pivot_table("pk", ["label", "z", "k_cell"], "group")
    errors = power.div(power.pop("converged"), axis=0) - 1
    own = errors.pop("fft").rename(lambda k_cell: 3 * k_cell, level="k_cell")
    print_worst("Spectra, with 80 steps in the column eighty", errors, ["label", "z"])
    print_worst("The converged run's own error", own.to_frame(), ["label", "z"])


def print_held_out(campaign: Path, spectra: pd.DataFrame) -> None:
    print_spectra(spectra)
    print_steps(spectra)
    print_correction(campaign, spectra)
    boosts = by_group(labelled(campaign, pd.read_parquet(campaign / "boosts")), "boost")
    print_worst("Boosts", relative(boosts, boosts.converged), ["label", "z"])
    print_fields(campaign, spectra)


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    all_spectra = labelled(folder, read_spectra(folder))
    if all_spectra.label.str.endswith("-large").all():
        print_large(all_spectra)
    else:
        print_held_out(folder, all_spectra)
