package io.pmfleet.cli;

import io.pmfleet.diagnostics.Fault;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.ensemble.execute.Shutdown;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Tells the user why a command ended early, and gives the exit status for that. */
final class Explanation {
  private Explanation() {}

  static int ofUsage(ParameterException fault) {
    CommandLine command = fault.getCommandLine();
    PrintWriter err = command.getErr();
    err.println(problem(fault));
    if (command.getParent() == null) {
      command.usage(err);
    } else {
      UnmatchedArgumentException.printSuggestions(fault, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitStatus.REFUSED;
  }

  /** Tells the user's faults and the machine's from bugs. Only the log gets a stack trace. */
  static int ofFault(Throwable fault, PrintWriter err) {
    if (fault instanceof Refusal) {
      err.println(fault.getMessage());
      return ExitStatus.REFUSED;
    }
    if (Shutdown.hasBegun()) {
      return ExitStatus.FAILED;
    }
    Throwable cause = fault instanceof UncheckedIOException io ? io.getCause() : fault;
    if (cause instanceof IOException) {
      err.println("pmfleet: " + cause.getMessage());
    } else if (cause instanceof OutOfMemoryError) {
      err.println("pmfleet: out of memory. Raise PMFLEET_HEAP, or spark-submit's --driver-memory.");
    } else {
      LoggerFactory.getLogger(Main.class).error("The command failed", fault);
      err.println("pmfleet: " + fault.toString().lines().findFirst().orElse(""));
      err.println("The details are in " + Terminal.log() + ".");
    }
    return ExitStatus.FAILED;
  }

  private static String problem(ParameterException fault) {
    if (fault instanceof UnmatchedArgumentException stray && !stray.isUnknownOption()) {
      String word = Fault.quote(stray.getUnmatched().get(0));
      return fault.getCommandLine().getParent() == null
          ? word + " is no command."
          : word + " is left over. Give each value its own option, and quote one that has a space.";
    }
    Throwable cause = fault.getCause();
    return String.valueOf((cause instanceof IllegalArgumentException ? cause : fault).getMessage());
  }
}
