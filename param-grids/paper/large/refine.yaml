# The strongest f(R) of ../refine.yaml, on the same cells in twice the box. refine.py compares it with refine-direct.yaml.
base: {box: 512, particles: 128, fixed: true, integrator: bullfrog, steps: 30, z_out: [1, 0]}
groups:
  - {name: fr, set: {gravity: fr, fr0: 1e-4}, pairs: true, refine: 2}
  - {name: newton, pairs: true, refine: 2}
