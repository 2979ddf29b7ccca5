package io.pmfleet.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command, with the streams that it prints to. Its call returns the exit status. */
@SuppressWarnings("NullAway.Init") // picocli fills the field.
abstract class Subcommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  final PrintWriter out() {
    return command.commandLine().getOut();
  }

  final PrintWriter err() {
    return command.commandLine().getErr();
  }
}
