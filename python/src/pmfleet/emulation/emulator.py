"""The emulator, as users see it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from datetime import datetime, timezone
from functools import cached_property
from importlib import metadata
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..analyses import Floats
from ..campaign import Campaign
from ..errors import OutOfRange, Refusal, warn
from ..launcher import StrPath
from ..version import VERSION
from . import archive
from .interpolation import Cubic
from .model import Limit, Model
from .region import ROUNDING, Region
from .regression import Regression
from .samples import Samples, of_campaign

if TYPE_CHECKING:
    import pandas as pd

# Between the weakest node and Newton's gravity nothing was simulated, so that span must be this small in the boost.
WIDEST_GAP = 0.02
MOST_SUGGESTED = 1024
# Training takes several matrices of this side.
MOST_CURVES = 6000


@dataclass(frozen=True, eq=False, repr=False)
class Emulator:
    """Predicts a statistic between the nodes of a campaign. Get one from `train` or `load`.

    `z` and `bins` are the trained redshifts and bins, and `settings` the keys that all nodes share.
    """

    quantity: str
    statistic: str
    z: Floats
    bins: dict[str, Floats]
    settings: dict[str, Any]
    provenance: dict[str, Any]
    _model: Model
    _k_below: Floats
    # By node, redshift and bin, with those below the first: the errors of cross-validation.
    _misses: Floats
    # By node and redshift: from those to the errors at new points.
    _narrowing: Floats
    # By inner redshift and bin: the rms and the worst error with that redshift left out.
    _between: Floats
    _resolution: Floats
    _gap: Floats
    _phases: list[list[tuple[int, bool]]]

    @staticmethod
    def train(
        campaign: Campaign | StrPath,
        quantity: str = "boost",
        *,
        statistic: str | None = None,
        **options: Any,
    ) -> Emulator:
        """Learns `boost`, a value such as `pk` or `bk`, or a statistic by its table's name.

        For a boost, `statistic` names its table. The options are those of `training-set`, such
        as `group="train"`, `z=[0, 1]` or `k_max=1`. With `cb=True`, a boost is that of `pk_cb`.
        """
        return Emulator._fit(of_campaign(Campaign(campaign), quantity, statistic, options))

    @staticmethod
    def _fit(samples: Samples) -> Emulator:
        if (curves := len(samples.nodes) * len(samples.z)) > MOST_CURVES:
            raise Refusal(
                f"{len(samples.nodes)} nodes at {len(samples.z)} redshifts are {curves} curves, and an emulator takes"
                f" {MOST_CURVES}. Pick some redshifts with z, and train one emulator for each such range."
            )
        for name, values in zip(samples.names, samples.nodes.T, strict=True):
            if len(np.unique(values)) == 2:
                warn(f"{name} has only two values, so the stated errors miss any curvature between them.")
        model, known, left_out = Model.fit(samples)
        size = np.sqrt(np.mean(model.values(known) ** 2, 0))
        size[size == 0] = 1

        def relative(predicted: Floats, redshifts: slice) -> Floats:
            miss = predicted - known[:, redshifts]
            return np.expm1(miss) if model.is_log else miss / size[redshifts]

        misses, inner = relative(left_out.nodes, slice(None)), relative(left_out.redshifts, slice(1, -1))
        between = np.array([np.sqrt(np.mean(inner**2, 0)), np.abs(inner).max(0)])
        provenance = samples.provenance | {
            "trained": datetime.now(timezone.utc).isoformat(timespec="seconds"),
            "package_version": VERSION,
            "scikit_learn_version": metadata.version("scikit-learn"),
        }
        resolution = np.zeros(0)
        if samples.resolution is not None:
            resolution = np.sqrt(np.mean((samples.resolution / samples.values) ** 2, 0))
        return Emulator(
            samples.quantity,
            samples.statistic,
            samples.z,
            samples.bins,
            samples.settings,
            provenance,
            model,
            samples.k_below,
            misses,
            model.narrowing(),
            between,
            resolution,
            model.gap(),
            samples.phases,
        )

    def __repr__(self) -> str:
        ranges = [f"{name} {low:.4g} to {high:.4g}" for name, (low, high) in self.ranges.items()]
        misses = self._misses[..., len(self._k_below) :]
        errors = self._residuals[..., len(self._k_below) :]
        return (
            f"<Emulator of {self.quantity} in {self.statistic}, from {len(misses)} nodes: {', '.join(ranges)};"
            f" z {self.z[0]:g} to {self.z[-1]:g}; cross-validated to {np.sqrt(np.mean(errors**2)):.2%} rms"
            f" and {np.abs(misses).max():.2%} at worst>"
        )

    @property
    def _residuals(self) -> Floats:
        """As `_misses`, but of the size of the errors at new points."""
        return self._narrowing[..., None] * self._misses

    @cached_property
    def parameters(self) -> list[str]:
        return [str(name) for name in self._model.region.names]

    @property
    def ranges(self) -> dict[str, tuple[float, float]]:
        region = self._model.region
        return {name: (float(region.low[i]), float(region.high[i])) for i, name in enumerate(self.parameters)}

    @property
    def k(self) -> Floats:
        """The wavenumbers of the simulated bins, in h/Mpc."""
        if "k" not in self.bins:
            raise AttributeError(f"{self.statistic} has no k. Its bins lie along {', '.join(self.bins)}.")
        return self.bins["k"]

    @property
    def errors(self) -> pd.DataFrame:
        """By redshift and bin, the relative error: its `rms` at new points, and the `worst` at a node left out."""
        misses = self._misses[..., len(self._k_below) :]
        rms = np.sqrt(np.mean(self._residuals[..., len(self._k_below) :] ** 2, 0))
        columns = {"rms": rms, "worst": np.abs(misses).max(0)}
        return self._by_bin(self.z, columns | ({"resolution": self._resolution} if self._resolution.size else {}))

    @property
    def errors_between_redshifts(self) -> pd.DataFrame:
        """At a node left out with its redshift, for each but the first and last. That widens the step in z."""
        rms, worst = self._between[..., len(self._k_below) :]
        return self._by_bin(self.z[1:-1], {"rms": rms, "worst": worst})

    def predict(
        self,
        parameters: Mapping[str, float],
        k: ArrayLike | None = None,
        z: ArrayLike | None = None,
        *,
        at: ArrayLike | None = None,
    ) -> Floats:
        """The quantity, with the shape of `z` followed by that of `k`. Raises `OutOfRange` beyond the runs.

        Left out, they are the trained redshifts and bins. `at` takes the place of `k` on another axis, such as mass.
        """
        x, redshifts = self._abscissae(k, at), self._redshifts(z)
        curves, is_bridged = self._model.curves(self._point(parameters), redshifts.ravel())
        if is_bridged:
            self._check_gap(x)
        return self._model.values(self._interpolated(curves.reshape(redshifts.shape + curves.shape[1:]), x))

    def residuals(
        self, k: ArrayLike | None = None, z: ArrayLike | None = None, *, at: ArrayLike | None = None
    ) -> Floats:
        """The relative errors behind `errors.rms`, by node and then as `predict`: for a covariance of errors."""
        redshifts = self._redshifts(z)
        if len(self.z) > 2 and not self._are_trained(redshifts):
            warn("residuals leave out the error of interpolating in z, which errors_between_redshifts includes.")
        misses = Cubic(self.z)(self._residuals.swapaxes(1, 2), redshifts.ravel()).swapaxes(1, 2)
        return self._interpolated(misses.reshape(len(misses), *redshifts.shape, -1), self._abscissae(k, at))

    def suggest(self, count: int, *, seed: int = 0) -> pd.DataFrame:
        """The new nodes that would lower the error most, as a grid with the training runs' keys, seeds and group."""
        import pandas as pd

        if not 1 <= count <= MOST_SUGGESTED:
            raise Refusal(f"suggest gives 1 to {MOST_SUGGESTED} nodes, not {count}.")
        groups = self.provenance.get("groups", [])
        seeds = sorted({seed for node in self._phases for seed, _ in node})
        own = sorted({seed for seed, _ in self._phases[0]}) if self._phases else []
        rows = []
        for i, node in enumerate(self._model.next_nodes(count, seed)):
            keys = ({"group": groups[0]} if groups else {}) | dict(zip(self.parameters, node, strict=True))
            # Where the nodes have seeds of their own, so do the new ones.
            fresh = {old: old if own == seeds else seeds[-1] + 1 + i * len(own) + j for j, old in enumerate(own)}
            phases = [{"seed": fresh[old], "paired": paired} for old, paired in self._phases[0]] if own else [{}]
            rows += [keys | phase | self.settings for phase in phases]
        return pd.DataFrame(rows)

    def save(self, path: StrPath) -> None:
        model = self._model
        header = {
            "quantity": self.quantity,
            "statistic": self.statistic,
            "axes": list(self.bins),
            "settings": self.settings,
            "phases": self._phases,
            "provenance": self.provenance,
            "is_log": model.is_log,
            "offset": model.offset,
        }
        arrays = {f"region.{name}": array for name, array in asdict(model.region).items()}
        arrays |= {f"regression.{name}": array for name, array in asdict(model.regression).items()}
        if model.amplitudes is not None:
            arrays |= {f"amplitudes.{name}": array for name, array in asdict(model.amplitudes).items()}
        if model.limit is not None:
            arrays |= {f"limit.{name}": np.array(value) for name, value in asdict(model.limit).items()}
        arrays |= {f"bins.{name}": array for name, array in self.bins.items()}
        arrays |= {"z": self.z, "knee": np.array(model.knee), "scale": model.scale, "k_below": self._k_below}
        arrays |= {"misses": self._misses, "narrowing": self._narrowing, "between": self._between}
        arrays |= {"resolution": self._resolution, "gap": self._gap}
        archive.write(path, header, arrays)

    @staticmethod
    def load(path: StrPath) -> Emulator:
        """Needs NumPy alone, as does `predict`."""
        with archive.reading(path) as (header, arrays):

            def part(prefix: str) -> dict[str, Any]:
                return {name[len(prefix) :]: array for name, array in arrays.items() if name.startswith(prefix)}

            limit = {name: array.item() for name, array in part("limit.").items()}
            model = Model(
                Region(**part("region.")),
                arrays["z"],
                Regression(**amplitudes) if (amplitudes := part("amplitudes.")) else None,
                Regression(**part("regression.")),
                Limit(**limit) if limit else None,
                header["is_log"],
                header["offset"],
                float(arrays["knee"]),
                arrays["scale"],
            )
            return Emulator(
                header["quantity"],
                header["statistic"],
                arrays["z"],
                {name: arrays[f"bins.{name}"] for name in header["axes"]},
                header["settings"],
                header["provenance"],
                model,
                arrays["k_below"],
                arrays["misses"],
                arrays["narrowing"],
                arrays["between"],
                arrays["resolution"],
                arrays["gap"],
                [[(seed, paired) for seed, paired in node] for node in header["phases"]],
            )

    def _point(self, given: Mapping[str, float]) -> Floats:
        names = self.parameters
        if not hasattr(given, "items"):
            raise Refusal("give the parameters by name, as with dict(zip(emulator.parameters, values)).")
        for name, value in given.items():
            if name in names:
                continue
            if name not in self.settings:
                raise Refusal(f"'{name}' is no parameter of this emulator. It takes {', '.join(names)}.")
            if not np.array_equal(value, self.settings[name]):
                raise OutOfRange(f"{name} is {self.settings[name]} in all of the emulator's runs, and not {value}.")
        try:
            return np.array([float(given[name]) for name in names])
        except KeyError as name:
            raise Refusal(f"{name} is missing. The emulator takes {', '.join(names)}.") from None
        except (TypeError, ValueError):
            raise Refusal(f"give one number for each of {', '.join(names)}.") from None

    @cached_property
    def _axis(self) -> Floats:
        return np.concatenate([self._k_below, *self.bins.values()])

    @cached_property
    def _along_axis(self) -> Cubic:
        return Cubic(self._stretched(self._axis))

    def _stretched(self, x: Floats) -> Floats:
        return np.log(x) if self._axis[0] > 0 else x

    def _abscissae(self, k: ArrayLike | None, at: ArrayLike | None) -> Floats | None:
        if k is None and at is None:
            return None
        axes = ", ".join(self.bins)
        if len(self.bins) != 1:
            raise Refusal(f"the bins of {self.statistic} lie along {axes}, and are predicted as they are. See bins.")
        if k is not None and (at is not None or axes != "k"):
            raise Refusal(f"the bins of {self.statistic} lie along {axes}. Give the points as at alone.")
        return _within(axes, at if k is None else k, self._axis)

    def _redshifts(self, z: ArrayLike | None) -> Floats:
        if z is None:
            return self.z if len(self.z) > 1 else self.z.reshape(())
        redshifts = _within("z", z, self.z)
        if len(self.z) == 2 and not self._are_trained(redshifts):
            warn("the error between only two redshifts is not measured, and may be large. Train on more.")
        return redshifts

    def _are_trained(self, redshifts: Floats) -> bool:
        return bool((np.abs(redshifts[..., None] - self.z).min(-1) < ROUNDING).all())

    def _interpolated(self, curves: Floats, x: Floats | None) -> Floats:
        """From the trained bins, in the last axis."""
        if x is None:
            return curves[..., len(self._k_below) :]
        return self._along_axis(curves, self._stretched(x.ravel())).reshape(curves.shape[:-1] + x.shape)

    def _check_gap(self, x: Floats | None) -> None:
        gaps = self._gap if x is None else np.interp(x, self._axis, self._gap)
        if (gap := gaps.max(initial=0)) > WIDEST_GAP:
            assert self._model.limit is not None
            name, edge = self.parameters[self._model.limit.index], self._model.limit.edge
            raise OutOfRange(
                f"the emulator's range ends at {name} = {edge:g}, where the boost is still up to {gap:.1%} from 1."
                f" It goes on to Newton's gravity only in bins where that is under {WIDEST_GAP:.0%}. Add weaker nodes."
            )

    def _by_bin(self, z: Floats, columns: dict[str, Floats]) -> pd.DataFrame:
        import pandas as pd

        places = {name: np.tile(values, len(z)) for name, values in self.bins.items()}
        redshifts = np.repeat(z, self._misses.shape[2] - len(self._k_below))
        return pd.DataFrame({"z": redshifts, **places, **{name: values.ravel() for name, values in columns.items()}})


def _within(name: str, given: ArrayLike | None, known: Floats) -> Floats:
    values = np.asarray(given, dtype=float)
    low, high = known[0], known[-1]
    inside = (values >= low - ROUNDING * abs(low)) & (values <= high + ROUNDING * abs(high))
    if not inside.all():
        raise OutOfRange(f"{name} = {values[~inside].flat[0]:g} is outside the emulator's range, {low:g} to {high:g}.")
    return values
