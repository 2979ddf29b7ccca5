# An f(R) boost emulator's training set, at a laptop's size (notebooks/boost_emulator.ipynb):
#   ./pmfleet run param-grids/training-set.yaml --out train
#   ./pmfleet training-set train --out training-set.parquet
# For production: box 256, particles 128, steps 40, count 256, and in each group `pairs: true` and
# `refine: 3`. The training set is then refined to cells of 0.125 Mpc/h, and states its resolution error.
# All nodes share their seeds, so that the boost is a smooth function of the parameters.
base: {gravity: fr, fixed: true, box: 64, particles: 32, integrator: bullfrog, steps: 10, z_out: [0]}
groups:
  - name: train
    sample:
      method: sobol
      count: 64
      ranges: {omega_m: [0.24, 0.39], sigma8: [0.6, 1.0], fr0: {log: [1e-7, 1e-4]}}
  - name: test
    sample:
      method: latin
      count: 16
      ranges: {omega_m: [0.24, 0.39], sigma8: [0.6, 1.0], fr0: {log: [1e-7, 1e-4]}}
