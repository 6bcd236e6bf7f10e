package io.catchflow.app.cli;

import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.console.FatalExit;
import io.catchflow.app.console.ResultStream;
import io.catchflow.app.editions.EditionWriter;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.routes.topics.ClusterException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. */
@Command(
    name = "catchflow",
    description = "Keeps the status of fish stocks current as landings arrive.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    footerHeading = "%nExamples:%n",
    footer = {
      "  catchflow run examples --out out",
      "  catchflow serve --load examples",
      "  catchflow help run",
      "  catchflow --prepare    (archives classes, for a quicker start)",
      "",
      "Exit status: 0 success, 1 some input was rejected, 2 wrong usage, 3 could not finish."
    })
public final class Catchflow {
  private static final String SETTINGS_FILE = "catchflow.properties";
  private static final int STOP_TIMEOUT_SECONDS = 60;
  private static final CompletableFuture<Void> STOP_ASKED = new CompletableFuture<>();

  private Catchflow() {}

  /** Runs a command. The launcher sets the properties that say where it is and who is watching. */
  public static void main(String[] args) {
    ResultStream results = new ResultStream();
    Console console =
        new Console(
            utf8(results),
            utf8(new FileOutputStream(FileDescriptor.err)),
            Boolean.getBoolean("catchflow.terminal"),
            System.getenv(),
            List.of(
                Path.of(SETTINGS_FILE),
                Path.of(System.getProperty("catchflow.home", ""), SETTINGS_FILE)));
    FatalExit.install(console.err());
    CompletableFuture<Integer> status = new CompletableFuture<>();
    Thread command = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(command, status)));
    try {
      int done = execute(console, args);
      status.complete(results.lost().map(e -> failed(console, e)).orElse(done));
    } catch (Error e) {
      console.say("catchflow: " + FatalExit.cure(e).orElseGet(e::toString));
    } finally {
      status.complete(ExitStatus.UNFINISHED);
      System.exit(status.join());
    }
  }

  /** Ctrl-C and SIGTERM interrupt the command, which then closes what it has opened. */
  private static void stop(Thread command, CompletableFuture<Integer> status) {
    if (!status.isDone()) {
      STOP_ASKED.complete(null);
      command.interrupt();
      status
          .completeOnTimeout(ExitStatus.UNFINISHED, STOP_TIMEOUT_SECONDS, TimeUnit.SECONDS)
          .join();
    }
  }

  private static PrintStream utf8(OutputStream stream) {
    return new PrintStream(stream, true, StandardCharsets.UTF_8);
  }

  /** Runs a command in this thread, and returns its exit status. An interrupt stops it. */
  public static int execute(Console console, String... args) {
    CommandLine line =
        new CommandLine(new Catchflow())
            .addSubcommand(new RunCommand(console))
            .addSubcommand(new ServeCommand(console))
            .addSubcommand(new CheckCommand(console))
            .addSubcommand(new ProposeListCommand(console))
            .addSubcommand(new PublishCommand(console))
            .addSubcommand(new TailCommand(console))
            .addSubcommand(new ExportCommand(console))
            .addSubcommand(new ReproduceCommand(console))
            .addSubcommand(new RefitCommand(console))
            .addSubcommand(new ReplayCommand(console))
            .addSubcommand(new RemoveCommand(console))
            .addSubcommand(new RenameCommand(console))
            .addSubcommand(new BackupCommand(console))
            .addSubcommand(new RestoreCommand(console))
            .addSubcommand(new RecoverCommand(console))
            .addSubcommand(new TopicsCommand(console))
            .addSubcommand(new SchemaCommand(console))
            .addSubcommand(new SimulateCommand(console))
            .addSubcommand(new TrainCommand(console))
            .addSubcommand(new EvaluateCommand(console))
            .addSubcommand(new DiagnoseCommand(console))
            .addSubcommand(new TestRuleCommand(console))
            .addSubcommand(new ReferencePointsCommand(console))
            .addSubcommand(new ShapePriorsCommand(console))
            .addSubcommand(new FoodWebCommand(console))
            .addSubcommand(new HelpCommand())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setOut(new PrintWriter(console.out(), true, StandardCharsets.UTF_8))
            .setErr(new PrintWriter(console.err(), true, StandardCharsets.UTF_8))
            .setParameterExceptionHandler((e, given) -> wrongUsage(console, e))
            .setExecutionExceptionHandler((e, command, parsed) -> failed(console, e));
    String versionLine = "catchflow " + EditionWriter.RELEASE;
    line.getCommandSpec().version(versionLine);
    line.getSubcommands().values().forEach(sub -> sub.getCommandSpec().version(versionLine));
    if (args.length == 0) {
      line.usage(line.getErr());
      return ExitStatus.WRONG_USAGE;
    }
    return line.execute(args);
  }

  private static int wrongUsage(Console console, ParameterException e) {
    console.say("catchflow: " + e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, console.err());
    console.say("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.WRONG_USAGE;
  }

  private static int failed(Console console, Exception e) {
    Optional<String> cure = FatalExit.cure(e);
    if (STOP_ASKED.isDone()) {
      console.say("catchflow: stopped before it had finished");
    } else if (cure.isPresent()) {
      console.say("catchflow: " + cure.get());
    } else if (e instanceof UsageException || e instanceof ClusterException) {
      console.say("catchflow: " + e.getMessage());
    } else if (e instanceof IOException
        || e instanceof UncheckedIOException
        || e instanceof KafkaException) {
      console.say("catchflow: " + e + (e.getCause() == null ? "" : ": " + e.getCause()));
    } else {
      e.printStackTrace(console.err());
    }
    return e instanceof UsageException ? ExitStatus.WRONG_USAGE : ExitStatus.UNFINISHED;
  }
}
