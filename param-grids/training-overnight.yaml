# training-set.yaml at full size, with sigma8 in the range of sharpen. Fixed pairs, refined from cells of 1 Mpc/h to 0.25,
# give bins past k = 3 h/Mpc.
#   ./pmfleet run param-grids/training-overnight.yaml --out overnight
#   pmfleet.Emulator.train("overnight", quantity="boost", group="train", k_max=3)
# `plan` gives 2,720 runs and 9 core-hours on its reference machine; older cores take up to twice that. A run takes
# under 250 MiB, and the results 88 MiB.
# `plan` promises no k for it, as none was measured with massive neutrinos. It warns that sharpen is calibrated neither
# for them nor for cells of 0.25 Mpc/h. The training set states its own resolution error.
base:
  gravity: fr
  box: 256
  particles: 128
  sharpen: true
  fixed: true
  integrator: bullfrog
  steps: 40
  z_out: [1, 0.75, 0.5, 0.25, 0]
groups:
  - name: train
    sample:
      method: sobol
      count: 128
      ranges: &ranges {omega_m: [0.24, 0.39], sigma8: [0.65, 0.95], fr0: {log: [1e-7, 1e-4]}, m_nu: [0, 0.5]}
    pairs: true
    refine: 2
  - name: test
    sample: {method: latin, count: 8, ranges: *ranges}
    pairs: true
    refine: 2
