package io.pmfleet.store;

import io.pmfleet.io.Location;
import io.pmfleet.kernel.result.Cost;
import io.pmfleet.kernel.result.Health;
import io.pmfleet.kernel.result.RunResult;
import io.pmfleet.kernel.result.Spectrum;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The bytes of a result and of a failure, in format 1. Released files depend on every line. */
final class AttemptFile {
  /** The stored order, whatever becomes of the enum's. */
  private static final List<Cost.Pass> PASSES =
      List.of(
          Cost.Pass.START,
          Cost.Pass.DEPOSIT,
          Cost.Pass.SOLVE,
          Cost.Pass.KICK,
          Cost.Pass.DRIFT,
          Cost.Pass.MEASURE);

  private AttemptFile() {}

  static byte[] encode(Attempt.Failed failure) {
    return Envelope.FAILURE.seal(
        out -> {
          failure.header().write(out);
          Envelope.writeText(out, failure.error());
        });
  }

  static Attempt.Failed readFailure(Location file) throws IOException {
    return Envelope.FAILURE.open(
        file, in -> new Attempt.Failed(Attempt.Header.read(in), Envelope.readText(in)));
  }

  static byte[] encode(Attempt.Done done) {
    return Envelope.RESULT.seal(
        out -> {
          done.header().write(out);
          Envelope.writeOptional(out, done.sigma8());
          Envelope.writeOptional(out, done.primordialAmplitude());
          RunResult result = done.result();
          out.writeInt(result.spectra().size());
          for (Spectrum spectrum : result.spectra()) {
            write(out, spectrum);
          }
          out.writeInt(result.steps());
          write(out, result.health());
          write(out, result.cost());
        });
  }

  static Attempt.Done readResult(Location file) throws IOException {
    return Envelope.RESULT.open(
        file,
        in ->
            new Attempt.Done(
                Attempt.Header.read(in),
                Envelope.readOptionalNumber(in),
                Envelope.readOptionalNumber(in),
                new RunResult(readSpectra(in), in.readInt(), readHealth(in), readCost(in))));
  }

  private static void write(DataOutputStream out, Spectrum spectrum) throws IOException {
    Spectrum.Axis axis = spectrum.lineOfSight();
    out.writeInt(spectrum.step());
    out.writeDouble(spectrum.z());
    Envelope.writeOptional(out, axis == null ? null : axis.name());
    out.writeInt(spectrum.ell());
    out.writeDouble(spectrum.shotNoise());
    out.writeInt(spectrum.bins().size());
    for (Spectrum.Bin bin : spectrum.bins()) {
      out.writeInt(bin.index());
      out.writeDouble(bin.k());
      out.writeDouble(bin.pk());
      out.writeLong(bin.modes());
      Envelope.writeOptional(out, bin.pkLinear());
    }
  }

  private static List<Spectrum> readSpectra(DataInputStream in) throws IOException {
    List<Spectrum> spectra = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      int step = in.readInt();
      double z = in.readDouble();
      String name = Envelope.readOptionalText(in);
      Spectrum.Axis axis = name == null ? null : Spectrum.Axis.valueOf(name);
      spectra.add(new Spectrum(step, z, axis, in.readInt(), in.readDouble(), readBins(in)));
    }
    return spectra;
  }

  private static List<Spectrum.Bin> readBins(DataInputStream in) throws IOException {
    List<Spectrum.Bin> bins = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      bins.add(
          new Spectrum.Bin(
              in.readInt(),
              in.readDouble(),
              in.readDouble(),
              in.readLong(),
              Envelope.readOptionalNumber(in)));
    }
    return bins;
  }

  private static void write(DataOutputStream out, Health health) throws IOException {
    Health.Convergence multigrid = health.multigrid();
    out.writeDouble(health.momentumDrift());
    out.writeBoolean(multigrid != null);
    if (multigrid != null) {
      out.writeDouble(multigrid.cyclesPerStep());
      out.writeDouble(multigrid.worstResidual());
      out.writeInt(multigrid.stalls());
    }
  }

  private static Health readHealth(DataInputStream in) throws IOException {
    return new Health(
        in.readDouble(),
        in.readBoolean()
            ? new Health.Convergence(in.readDouble(), in.readDouble(), in.readInt())
            : null);
  }

  private static void write(DataOutputStream out, Cost cost) throws IOException {
    for (Cost.Pass pass : PASSES) {
      out.writeDouble(cost.of(pass));
    }
    out.writeInt(cost.vectorBits());
  }

  private static Cost readCost(DataInputStream in) throws IOException {
    Map<Cost.Pass, Double> seconds = new EnumMap<>(Cost.Pass.class);
    for (Cost.Pass pass : PASSES) {
      seconds.put(pass, in.readDouble());
    }
    return new Cost(seconds, in.readInt());
  }
}
