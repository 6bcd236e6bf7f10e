package io.catchflow.app.surface;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** What a script can rely on in a command. */
final class CommandSurface {
  private CommandSurface() {}

  /** All that is required stands on one line, so that to require more takes a line away. */
  static List<String> of(CommandSpec command) {
    List<String> lines = new ArrayList<>();
    List<String> required =
        command.args().stream()
            .filter(ArgSpec::required)
            .map(CommandSurface::name)
            .sorted()
            .toList();
    lines.add(command.name() + " requires " + required);
    for (ArgSpec argument : command.args()) {
      String start = command.name() + " " + name(argument);
      lines.add(start + " takes " + argument.arity());
      if (argument.isMultiValue()) {
        lines.add(start + " repeats");
      }
      if (!argument.splitRegex().isEmpty()) {
        lines.add(start + " splits at " + argument.splitRegex());
      }
      if (argument.completionCandidates() != null) {
        argument.completionCandidates().forEach(value -> lines.add(start + " may be " + value));
      }
    }
    for (OptionSpec option : command.options()) {
      for (String alias : option.names()) {
        if (!alias.equals(option.longestName())) {
          lines.add(command.name() + " " + option.longestName() + " is also " + alias);
        }
      }
    }
    return lines;
  }

  private static String name(ArgSpec argument) {
    return argument instanceof PositionalParamSpec positional
        ? "argument " + positional.index()
        : ((OptionSpec) argument).longestName();
  }
}
