# The least that gives each table and each analysis something to write.
base: {particles: 8, integrator: bullfrog, steps: 2, gravity: mu, mu0: 0.1}
groups:
  - {name: fiducial, seeds: 1..8}
  - {name: slopes, derivatives: {sigma8: 0.02}, seeds: 1..2}
