"""Takes the error of their time steps out of the converged runs' spectra.

Long steps blow the largest clusters apart, and a reference with enough of them would cost three
times as much. Where that error is large, it stays about the same with three times the cell and half
the steps. So the groups `few` and `many` measure it there, with a half and three halves of the
reference's steps. The reference is the row of the group `converged` with their label. On cells of 1 Mpc/h
or more the correction is at most about 0.1%, so the grids leave those runs out.
"""

from pathlib import Path

import pandas as pd


def read_spectra(campaign: Path) -> pd.DataFrame:
    """The real-space power of each reference that has those two runs is corrected, and they are left out."""
    spectra = pd.read_parquet(campaign / "spectra").set_index("run_id")
    rows = pd.read_parquet(campaign / "rows")
    for label in rows.label[rows.group == "few"]:
        run = rows[rows.label == label].set_index("group").run_id
        few, many = (spectra.loc[run[it]].set_index(["z", "k_bin"]).pk for it in ("few", "many"))
        mended = (spectra.index == run["converged"]) & (spectra.space == "real")
        bins = pd.MultiIndex.from_frame(spectra.loc[mended, ["z", "k_bin"]])
        spectra.loc[mended, "pk"] *= (many / few).loc[bins].to_numpy()
    return spectra.drop(rows.run_id[rows.group.isin(["few", "many"])]).reset_index()
