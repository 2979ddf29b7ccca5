# The cell of refine.yaml's last level, in the whole box. An f(R) run needs 14 GiB.
base: {box: 512, particles: 512, fixed: true, integrator: bullfrog, steps: 30, z_out: [1, 0]}
groups:
  - {name: fr, set: {gravity: fr, fr0: 1e-4}, pairs: true}
  - {name: newton, pairs: true}
