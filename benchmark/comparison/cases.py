"""The cases: what each one runs, and the ratio that it measures."""

import math
import statistics
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from .commands import time_covariances, time_quickstart
from .fml import time_fml
from .mg_glam import compiler_of, time_mg_glam
from .pmfleet import (
    CHECKOUT,
    CORES,
    KernelTiming,
    mean_of,
    mean_run_seconds,
    peak_heap_bytes,
    time_added,
    time_campaign,
    time_cusp,
    time_kernel,
    time_kernel_runs,
    time_speedups,
    time_statistics,
)
from .pysco import Pysco
from .report import Report, describe
from .settings import PAPER_COURANT, PAPER_MAX_DA, Z_START, Settings, Timing

Theory = Callable[[Settings], Settings]

# For the ratios that are quick to take, and that noise moves most.
REPEATS = 5

# Of this checkout and an earlier one.
TURNS = 3

# As in CostForecast.
OVER_PROBE = 1.25

# The kernel's runs on each side of a campaign, for each core.
SAMPLE = 15


@dataclass(frozen=True)
class Bench:
    """What every case works with. `solver` is for f(R) and MOND, whose cases name none."""

    pysco: Pysco
    fml: str
    mg_glam: Path
    earlier: Path
    solver: str
    report: Report


@dataclass(frozen=True)
class Case:
    """`peer` is the option that it needs, if any. `sized` cases run once for each --mesh."""

    measure: Callable[[Bench, Settings], None]
    peer: str | None = None
    sized: bool = True


def _fr(settings: Settings, n: int = 1) -> Settings:
    return replace(settings, gravity="fr", fr0=1e-5, fr_n=n)


def _ndgp(settings: Settings) -> Settings:
    return replace(settings, gravity="ndgp", h0rc=1)


def _bullfrog(settings: Settings, steps: int) -> Settings:
    return replace(settings, integrator="bullfrog", steps=steps, max_da=None, courant=None)


def _mond(settings: Settings, family: str, alpha: float | None = None) -> Settings:
    # The g0 of PySCo's example file, whose exponent of 0 is our 1.
    mond = replace(settings, gravity="mond", mond_g0=1.2e-10, mond_exponent=1)
    return replace(mond, mond_family=family, mond_alpha=alpha)


def _beside(
    bench: Bench,
    title: str,
    run: Settings,
    before: KernelTiming,
    peer: str,
    theirs: Timing,
) -> None:
    ours = mean_of(before, time_kernel(run))
    bench.report.add(
        f"{title}, over {peer}",
        run.mesh,
        theirs.seconds_a_step / ours.seconds_a_step,
        f"{peer} {describe(theirs, run)}",
        f"pmfleet {describe(ours, run)}",
    )
    bench.report.add_passes(title, run, ours)


def _step(title: str, solver: str | None, theory: Theory = replace) -> Case:
    def measure(bench: Bench, base: Settings) -> None:
        run = theory(replace(base, solver=solver or bench.solver))
        before = time_kernel(run)
        theirs = bench.pysco.time(run)
        bench.report.note(f"PySCo {theirs.version}, with {theirs.fft}'s transforms.")
        label = title if solver else f"{title} ({run.solver})"
        _beside(bench, label, run, before, "PySCo", theirs)

    return Case(measure, "pysco")


def _cic(bench: Bench, base: Settings) -> None:
    run = replace(base, solver="fft", assignment="cic")
    before = time_kernel(run)
    theirs = time_fml(bench.fml, run, before.steps)
    if theirs.includes_spectra:
        bench.report.note(
            "This build of FML bins a spectrum in each step, which its time includes."
        )
    _beside(bench, "Newtonian CIC step", run, before, "FML", theirs)


def _mg_glam_step(title: str, theory: Theory = replace) -> Case:
    def measure(bench: Bench, base: Settings) -> None:
        run = theory(replace(base, assignment="cic"))
        before = time_kernel(run)
        theirs = time_mg_glam(bench.mg_glam, run)
        bench.report.note(f"MG-GLAM was built with {compiler_of(bench.mg_glam)}.")
        _beside(bench, f"{title} CIC step ({run.solver})", run, before, "MG-GLAM", theirs)

    return Case(measure, "mg_glam")


def _in_turns(bench: Bench, run: Settings) -> list[tuple[KernelTiming, KernelTiming]]:
    return [(time_kernel(run, bench.earlier), time_kernel(run)) for _ in range(TURNS)]


def _earlier_steps(bench: Bench, base: Settings) -> None:
    multigrid = replace(base, solver="multigrid")
    for name, run in (
        ("fft", replace(base, solver="fft")),
        ("fft_7pt", base),
        ("multigrid", multigrid),
        ("MOND simple (multigrid)", _mond(multigrid, "simple")),
    ):
        turns = _in_turns(bench, run)
        ratios = [old.seconds_a_step / new.seconds_a_step for old, new in turns]
        bench.report.add(f"{name} step, the earlier over this", run.mesh, *_median(ratios))
        bench.report.add_passes(name, run, turns[-1][1])


def _earlier_fr(bench: Bench, base: Settings) -> None:
    run = _bullfrog(_fr(base), 30)
    turns = _in_turns(bench, run)
    ratios = [old.total_seconds / new.total_seconds for old, new in turns]
    bench.report.add("A whole f(R) run, the earlier over this", run.mesh, *_median(ratios))
    bench.report.add_passes("f(R), 30 bullfrog steps", run, turns[-1][1])


def _earlier_quickstart(bench: Bench, base: Settings) -> None:
    turns = [(time_quickstart(bench.earlier), time_quickstart(CHECKOUT)) for _ in range(TURNS)]
    ratios = [old / new for old, new in turns]
    last = f"this took {turns[-1][1]:.1f} s"
    bench.report.add("The quickstart, the earlier over this", base.mesh, *_median(ratios), last)


def _heap(bench: Bench, base: Settings) -> None:
    title = f"Live heap in bytes per particle ({base.solver})"
    bench.report.add(title, base.mesh, peak_heap_bytes(base) / base.particles**3)


def _covariance(bench: Bench, base: Settings) -> None:
    turns = time_covariances(500, REPEATS)
    ratios = [covariance / status for covariance, status in turns]
    last = f"covariance took {turns[-1][0]:.1f} s"
    bench.report.add("covariance of 500 runs over status", base.mesh, *_median(ratios), last)


def _plan(bench: Bench, base: Settings) -> None:
    """The estimates are paced as `plan` paces them, by the fastest of a few of its trial runs."""
    run = _bullfrog(base, 30)
    trial = _bullfrog(replace(base, box=256, particles=48, mesh=96), 20)
    trials = time_kernel_runs(trial, REPEATS)
    pace = OVER_PROBE * min(timing.total_seconds / timing.estimated_seconds for timing in trials)
    for name, variant in (
        ("Newtonian", run),
        ("multigrid", replace(run, solver="multigrid")),
        ("f(R)", _fr(run)),
        ("nDGP", _ndgp(run)),
        ("MOND", _mond(base, "simple")),
        ("f(R) with neutrinos", replace(_fr(run), m_nu=0.3)),
        ("halos", replace(run, statistics="halos", halo_density=1e-4, multipoles=True)),
        ("the other statistics", replace(run, statistics="bispectrum,pdf,marked,density")),
    ):
        timing = time_kernel(variant)
        ratio = pace * timing.estimated_seconds / timing.total_seconds
        took = f"the run took {timing.total_seconds:.1f} s"
        bench.report.add(f"plan's time over the true one ({name})", base.mesh, ratio, took)


def _boost(bench: Bench, base: Settings) -> None:
    twin = replace(base, solver="multigrid")
    peers = [bench.pysco.time(run) for run in (_fr(twin), twin)]
    if (base.max_da, base.courant) == (PAPER_MAX_DA, PAPER_COURANT):
        theirs = sum(run.start_seconds + run.step_seconds for run in peers)
        how = f"in {peers[0].steps} and {peers[1].steps} steps"
    else:
        fewest = math.ceil(math.log(1 + Z_START) / math.log1p(PAPER_MAX_DA))
        theirs = sum(
            run.start_seconds + fewest * run.least_step_seconds / (run.steps + 1) for run in peers
        )
        how = f"estimated for the paper's fewest steps, {fewest}, at one cycle a solve"
    twin = _bullfrog(base, 20)
    ours = sum(time_kernel(run).total_seconds for run in (_fr(twin), twin))
    bench.report.add(
        "f(R) boost from nothing, over PySCo",
        base.mesh,
        theirs / ours,
        f"PySCo {theirs:.1f} s with multigrid and no spectra, {how}",
        f"pmfleet {ours:.2f} s with {twin.solver} and its spectra, in 20 bullfrog steps each",
    )


def _ends(bench: Bench, base: Settings) -> None:
    """The median of a JVM's runs. Those that grow the heap also wait for the system's pages."""
    runs = time_kernel_runs(base, REPEATS)
    for title, name in (
        ("Initial conditions", "start"),
        ("Interlaced spectrum", "measure"),
    ):
        ratios = [run.passes[name] / run.seconds_a_step for run in runs]
        title = f"{title}, in {base.solver} steps"
        bench.report.add(title, base.mesh, *_median(ratios))


def _threads(bench: Bench, base: Settings) -> None:
    for solver in ("fft_7pt", "multigrid"):
        runs = time_speedups(replace(base, solver=solver, threads=2), REPEATS)
        bench.report.add(
            f"Two threads over one ({solver})",
            base.mesh,
            *_median([run.team for run in runs]),
            f"two one-thread runs at once {statistics.median(run.copies for run in runs):.2f}",
        )


def _neutrinos(bench: Bench, base: Settings) -> None:
    massive = replace(base, m_nu=0.3)
    for name, run in (
        ("fft_7pt", massive),
        ("fft", replace(massive, solver="fft")),
        ("multigrid", replace(massive, solver="multigrid")),
        ("f(R), fft_7pt", _fr(massive)),
        ("nDGP, fft_7pt", _ndgp(massive)),
    ):
        title = f"A step with massive neutrinos over one without ({name})"
        bench.report.add(title, base.mesh, *_median(time_added(run, "neutrinos", 3)))


def _statistics(bench: Bench, base: Settings) -> None:
    for name, run in (
        ("", replace(base, statistics="halos,density")),
        ("", replace(base, statistics="bispectrum,pdf,marked")),
        (" with spectra", replace(base, statistics="halos", halo_density=1e-4)),
        (" with multipoles", replace(base, statistics="halos", halo_density=1e-4, multipoles=True)),
    ):
        for cost in time_statistics(run):
            each = f"{cost.ns_per_particle:.0f} ns and {cost.bytes_per_particle:.1f} bytes per particle"
            bench.report.add(f"{cost.statistic}{name}, in steps", base.mesh, cost.in_steps, each)
    many, few = time_cusp(base)
    title = "One dense halo's time per particle over that with a tenth of them"
    bench.report.add(title, base.mesh, many / few, f"{many:.0f} and {few:.0f} ns")


def _median(ratios: list[float]) -> tuple[float, str]:
    each = ", ".join(f"{ratio:.2f}" for ratio in ratios)
    return statistics.median(ratios), f"the median of {each}"


def _scaled(base: Settings, particles: int, mesh: int) -> Settings:
    """Another size with cells of 2 Mpc/h, so that clustering and the steps stay the same."""
    return replace(base, particles=particles, mesh=mesh, box=2.0 * mesh)


def _cost_over(bench: Bench, title: str, run: Settings, reference: Settings) -> None:
    before, large = time_kernel(reference), time_kernel(run)
    small = mean_of(before, time_kernel(reference))
    ratio = large.seconds_a_step / small.seconds_a_step * (reference.mesh / run.mesh) ** 3
    details = (
        f"{run.mesh}: {describe(large, run)}",
        f"{reference.mesh}: {describe(small, reference)}",
    )
    bench.report.add(title, run.mesh, ratio, *details)


def _ndgp_cost(bench: Bench, base: Settings) -> None:
    title = f"An nDGP step over a Newtonian one ({base.solver})"
    bench.report.add(title, base.mesh, *_median(time_added(_bullfrog(_ndgp(base), 30), "theory", 3)))


def _sharpen(bench: Bench, base: Settings) -> None:
    for solver in ("fft_7pt", "multigrid"):
        run = _bullfrog(replace(base, solver=solver, sharpen=True), 40)
        title = f"A sharpened step over a plain one ({solver})"
        bench.report.add(title, base.mesh, *_median(time_added(run, "sharpen", 3)))


def _meshes(bench: Bench, base: Settings, solver: str) -> None:
    run = replace(base, solver=solver)
    for mesh in (192, 320, 384):
        title = f"A cell over one of a 256 mesh ({solver})"
        _cost_over(bench, title, _scaled(run, mesh // 2, mesh), _scaled(run, 128, 256))


def _slow_sides(bench: Bench, base: Settings) -> None:
    for mesh, fast in ((224, 216), (176, 180)):
        title = f"A cell over one of a {fast} mesh ({base.solver})"
        _cost_over(bench, title, _scaled(base, mesh // 2, mesh), _scaled(base, fast // 2, fast))


def _growth(bench: Bench, base: Settings) -> None:
    title = "A particle of 512³ over one of 128³"
    _cost_over(bench, title, _scaled(base, 512, 512), _scaled(base, 128, 128))


def _spark(bench: Bench, base: Settings) -> None:
    runs = 200
    run = replace(base, particles=64, mesh=128)
    # The first call may build the program.
    start_up = min(time_campaign(replace(run, particles=8, mesh=8), 1)[0] for _ in range(2))
    lone, busy = mean_run_seconds(run, SAMPLE, 1), mean_run_seconds(run, SAMPLE, CORES)
    campaign, finished = time_campaign(run, runs)
    kernel = (busy + mean_run_seconds(run, SAMPLE, CORES)) / 2 * runs / CORES
    unshared = (lone + mean_run_seconds(run, SAMPLE, 1)) / 2 * runs / CORES
    bench.report.add(
        f"{runs} runs of 64³ on Spark, over the kernel's time",
        run.mesh,
        (campaign - start_up) / kernel,
        f"{campaign:.1f} s, less {start_up:.1f} s of start-up",
        f"the kernel {kernel:.1f} s on {CORES} cores at once",
        f"{(campaign - start_up) / unshared:.2f} over its pace with the other cores idle",
    )
    bench.report.add("A finished campaign, in seconds", run.mesh, finished)


CASES: dict[str, Case] = {
    "fft": _step("fft step", "fft"),
    "fft_7pt": _step("fft_7pt step", "fft_7pt"),
    "multigrid": _step("multigrid step", "multigrid"),
    "mond-simple": _step("MOND simple step", None, partial(_mond, family="simple")),
    "mond-gamma": _step("MOND gamma step", None, partial(_mond, family="gamma", alpha=2)),
    "fr1": _step("f(R) n = 1 step", None, _fr),
    "fr2": _step("f(R) n = 2 step", None, partial(_fr, n=2)),
    "cic": Case(_cic, "fml"),
    "boost": Case(_boost, "pysco"),
    "glam-newton": _mg_glam_step("Newtonian"),
    "glam-fr": _mg_glam_step("f(R) n = 1", _fr),
    "glam-ndgp": _mg_glam_step("nDGP", _ndgp),
    "earlier-steps": Case(_earlier_steps, "earlier"),
    "earlier-fr": Case(_earlier_fr, "earlier"),
    "earlier-quickstart": Case(_earlier_quickstart, "earlier", sized=False),
    "heap": Case(_heap),
    "plan": Case(_plan),
    "covariance": Case(_covariance, sized=False),
    "ndgp": Case(_ndgp_cost),
    "neutrinos": Case(_neutrinos),
    "sharpen": Case(_sharpen),
    "statistics": Case(_statistics),
    "ends": Case(_ends),
    "threads": Case(_threads),
    "meshes-fft": Case(partial(_meshes, solver="fft_7pt"), sized=False),
    "meshes-multigrid": Case(partial(_meshes, solver="multigrid"), sized=False),
    "meshes-slow": Case(_slow_sides, sized=False),
    "growth": Case(_growth, sized=False),
    "spark": Case(_spark, sized=False),
}
