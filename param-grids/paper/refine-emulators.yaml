# Sharpened and refined fixed pairs, to set beside emulators of full N-body suites.
base: {box: 512, particles: 128, fixed: true, sharpen: true, integrator: bullfrog, z_out: [1, 0]}
groups:
  - {name: pairs, seeds: 1, pairs: true, refine: 2}
  # Lowers the first box's scatter. It is of the same group, and so shares those companions.
  - {name: pairs, seeds: 2, pairs: true}
