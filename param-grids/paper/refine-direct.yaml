# The cell of refine.yaml's last level, in the whole box. One phase, not a pair.
base: {box: 256, particles: 256, fixed: true, integrator: bullfrog, steps: 30, z_out: [1, 0]}
groups:
  - {name: fr, set: {gravity: fr}, product: {fr0: [1e-4, 1e-5, 1e-6]}}
  - {name: mu, set: {gravity: mu, mu0: 0.3}}
  - {name: newton}
  - {name: sharp, set: {sharpen: true, steps: 40}}
