package io.pmfleet.analysis;

import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.formats.text.Amounts;
import io.pmfleet.kernel.result.Spectrum;
import io.pmfleet.keys.Keys;
import java.util.List;
import java.util.function.Function;

/** Decides which nodes of a training set can be refined together, and says why not. */
final class RefinedNodes {
  private RefinedNodes() {}

  /** Whether the vector holds curves that companions refine. Warns of any that they do not. */
  static boolean serve(CampaignResults results, DataVector vector) {
    boolean spectra =
        vector.statistics().contains(Spectrum.LAYOUT) && vector.multipoles().isEmpty();
    if (!spectra || !vector.isSpectrum()) {
      results.warn(
          "refine corrects real-space spectra alone: %s of the unrefined runs"
              .formatted(
                  spectra ? "the other statistics are those" : "this whole training set is"));
    }
    return spectra;
  }

  /** The nodes whose companions have finished. Refuses nodes that cannot share a k axis. */
  static <N> List<N> ready(CampaignResults results, List<N> nodes, Function<N, Refinement> of) {
    List<Refinement> all = nodes.stream().map(of).toList();
    List<String> axes = all.stream().map(RefinedNodes::axis).distinct().toList();
    if (axes.size() > 1) {
      throw new Refusal(
          "a training set has one k axis, and these nodes have different ones: " + Words.some(axes),
          "Pick nodes of one kind with --group or --where, or give --unrefined");
    }
    List<N> ready = nodes.stream().filter(node -> of.apply(node).isReady()).toList();
    List<RunRecord> lacking = all.stream().flatMap(it -> it.lacking().stream()).toList();
    if (lacking.isEmpty()) {
      return ready;
    }
    String problem =
        "%s failed or did not finish, or lost a twin so (the first is %s)"
            .formatted(
                Amounts.count(lacking.stream().map(RunRecord::id).distinct().count(), "companion"),
                lacking.get(0).id());
    if (ready.isEmpty()) {
      throw new Refusal(
          "no node can be refined: " + problem,
          "See 'pmfleet status' and run the grid again, or give --unrefined");
    }
    long thinned = all.stream().filter(it -> it.isReady() && !it.lacking().isEmpty()).count();
    results.warn(
        "%s. Left out: %s. Refined from fewer random fields: %s"
            .formatted(
                problem,
                Amounts.count(nodes.size() - ready.size(), "node"),
                Amounts.count(thinned, "node")));
    return ready;
  }

  private static String axis(Refinement node) {
    return node.levels() == 0
        ? "refine=0"
        : "refine=%s %s"
            .formatted(
                node.levels(), node.keys().describe(List.of(Keys.BOX, Keys.MESH, Keys.PK_MESH)));
  }
}
