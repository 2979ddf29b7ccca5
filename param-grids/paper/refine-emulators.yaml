# A sharpened and refined fixed pair, to set beside emulators of full N-body suites.
base: {box: 512, particles: 128, fixed: true, sharpen: true, integrator: bullfrog, z_out: [1, 0]}
pairs: true
refine: 2
