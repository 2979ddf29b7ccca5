# The runs behind the table of trusted k, which measure_trust.py makes of them.
base: {fixed: true, integrator: bullfrog, steps: 30, z_out: [1, 0], particles: 32}
groups:
  # Spectra in 19 cosmologies, whose converged runs are those of sim-kernel/fit/sharpening-fit.csv.
  - name: default
    table: trusted-k-cases.csv
    set: {particles: 48, z_out: [2, 1, 0.5, 0]}
    product: {integrator: [bullfrog, leapfrog], steps: [10, 20, 40]}
  - name: fft
    table: trusted-k-cases.csv
    set: {solver: fft, particles: 96, mesh: 96, z_out: [2, 1, 0.5, 0]}
    product: {steps: [20, 40]}
  - name: default-large
    table: trusted-k-large.csv
    set: {particles: 96, z_out: [2, 1, 0.5, 0]}
    product: {integrator: [bullfrog, leapfrog], steps: [10, 20, 40]}
  - name: fft-large
    table: trusted-k-large.csv
    set: {solver: fft, particles: 192, mesh: 192, z_out: [2, 1, 0.5, 0]}
    product: {steps: [20, 40]}

  # Sharpened spectra, in cosmologies that the filter's fit never saw, beside its own held-out cases.
  - name: converged
    table: trusted-k-unseen.csv
    set: {particles: 240, mesh: 240, pk_mesh: 80, solver: fft, gradient: 7, steps: 50, z_out: [1, 0.5, 0]}
  - name: sharpened
    table: trusted-k-unseen.csv
    set: {particles: 40, sharpen: true, z_out: [1, 0.5, 0]}
    product: {steps: [40, 100]}
  - name: sharpened-few
    table: trusted-k-unseen-coarse.csv
    set: {particles: 40, sharpen: true, steps: 20, z_out: [1, 0.5, 0]}

  # Boosts. Each rung of the ladder halves the cell, in the largest box that is affordable.
  # The first rungs end at the runs of refine-direct.yaml.
  # Under 0.5 Mpc/h, a rung takes the steps that a companion of refine would.
  - name: ladder
    set: &theories {mu0: 0.3, seed: 2}
    product: {gravity: &gravity [fr, mu], fr0: &fr0 [1e-4, 1e-5, 1e-6], box: [256, 128, 64, 32]}
  - name: ladder-64
    set: {<<: *theories, particles: 64}
    product: {gravity: *gravity, fr0: *fr0, box: [256, 128, 64]}
  - name: ladder-64-small
    set: {<<: *theories, particles: 64, box: 32, steps: 46}
    product: {gravity: *gravity, fr0: *fr0}
  - name: ladder-128
    set: {gravity: fr, seed: 2, particles: 128, box: 64, steps: 46}
    product: {fr0: [1e-4, 1e-5]}
  - name: ladder-128-small
    set: {gravity: fr, fr0: 1e-5, seed: 2, particles: 128, box: 32, steps: 69}
  - name: ladder-steps
    set: {<<: *theories, box: 32, steps: 120}
    product: {gravity: *gravity, fr0: *fr0}

  # The other methods, beside the ladder's runs on the same cells.
  - name: steps
    set: *theories
    product: {gravity: *gravity, fr0: *fr0, box: [256, 128, 64, 32], steps: [20, 40]}
  - name: sharpened-40
    set: {<<: *theories, sharpen: true, steps: 40}
    product: {gravity: *gravity, fr0: *fr0, box: [256, 128, 64]}
  - name: sharpened-80
    set: {<<: *theories, sharpen: true, steps: 80}
    product: {gravity: *gravity, fr0: *fr0, box: [64, 32]}
  - name: sharpened-20
    set: {<<: *theories, sharpen: true, steps: 20}
    product: {gravity: *gravity, fr0: *fr0, box: [256, 128]}
  - name: leapfrog
    set: {<<: *theories, integrator: leapfrog}
    product: {gravity: *gravity, fr0: *fr0, box: [256, 128, 64]}
  - name: fft-boosts
    set: {<<: *theories, solver: fft, particles: 64, mesh: 64, steps: 40}
    product: {gravity: *gravity, fr0: *fr0, box: [256, 128, 64, 32]}

  # Refined boosts, to set beside the direct runs.
  - &refined {name: refine-1, set: {box: 256, particles: 64, gravity: fr, fr0: 1e-5}, pairs: true, refine: 1}
  - {<<: *refined, name: refine-2, refine: 2}
  - {<<: *refined, name: refine-3, refine: 3}
  - &fine {name: fine-1, set: {box: 256, particles: 128, gravity: fr, fr0: 1e-5}, pairs: true, refine: 1}
  - {<<: *fine, name: fine-2, refine: 2}
  - {<<: *fine, name: fine-3, refine: 3}
