base: {particles: 8, box: 400, integrator: bullfrog, steps: 3000, z_out: [45, 0]}
