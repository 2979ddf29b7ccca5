package io.pmfleet.kernel.stepping;

import io.pmfleet.kernel.state.Stateful;

/** An integrator at work. It merges each step's last half move into the next step's first. */
interface Stepper extends Stateful {

  double scaleFactor();

  /** Takes one step toward the next output. The step that reaches it lands on it exactly. */
  void step(double output);

  /** Does what the positions still lack; and what the momenta lack too, if they are wanted. */
  void settle(boolean momenta);

  /** An estimate of the share of the steps that is done. */
  double fraction();
}
