package io.catchflow.app.cli;

import io.catchflow.app.broker.Deployment;
import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.settings.ClientFlags;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.Setting;
import io.catchflow.app.settings.Settings;
import io.catchflow.processors.progress.Progress;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.files.InputFiles;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.routes.loads.Publisher;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.studies.output.OutputFolder;
import io.catchflow.studies.simulation.Design;
import io.catchflow.studies.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code catchflow simulate}. */
@Command(
    name = "simulate",
    description = "Simulates stocks of known status: FAO's 5,760, or those of a design file.",
    footer = {
      "  catchflow simulate --out sim",
      "  catchflow simulate --design tuna.design --replicates 50 --out sim",
      "  catchflow simulate --deterministic --stream --pace 2"
    })
final class SimulateCommand implements Callable<Integer> {
  private static final double MAX_PACE_SECONDS = 3600;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for landings, profiles and the truth. Required without --stream.")
  private @Nullable Path out;

  @Option(names = "--deterministic", description = "No noise, and one stock of each scenario.")
  private boolean deterministic;

  @Option(
      names = "--design",
      paramLabel = "FILE",
      description = "Changes to FAO's design: life histories, harvest, noise, surveys, reporting.")
  private @Nullable Path design;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Stocks of each scenario. Default: the design's, 10.")
  private @Nullable String replicates;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the noise. Default: 1.")
  private @Nullable String seed;

  @Option(names = "--stream", description = "Send the stocks to a running pipeline, year by year.")
  private boolean stream;

  @Option(
      names = "--pace",
      paramLabel = "SECONDS",
      description = "The wait between streamed years. Default: 3.")
  private double paceSeconds = 3;

  @Mixin(name = "broker")
  private ClientFlags flags;

  @Spec private CommandSpec spec;

  private final Console console;

  SimulateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    requireUsefulFlags();
    Settings settings = new Settings();
    if (seed != null) {
      settings.set(Keys.SEED, seed, "--seed");
    }
    Simulation simulation =
        Design.read(design, !deterministic, replicates).simulate(settings.get(Keys.SEED));
    if (out != null) {
      write(simulation, out);
    }
    if (stream) {
      try (Deployment deployment = new Deployment(flags.resolve(console, Setting.Scope.TOPICS))) {
        Cluster cluster = deployment.connect();
        deployment.layout().createAbsent(cluster);
        stream(simulation, cluster);
      }
    }
    return ExitStatus.SUCCESS;
  }

  private void requireUsefulFlags() {
    if (out == null && !stream) {
      throw new UsageException("give --out DIR to write the stocks, or --stream to send them");
    }
    if (deterministic && (seed != null || replicates != null)) {
      throw new UsageException(
          "--deterministic has no noise, so it takes no --seed or --replicates");
    }
    if (!(paceSeconds >= 0 && paceSeconds <= MAX_PACE_SECONDS)) {
      throw new UsageException("--pace must be from 0 to 3600 seconds, not " + paceSeconds);
    }
    CommandLine.ParseResult given = spec.commandLine().getParseResult();
    Stream.concat(
            Stream.of("--pace"),
            Objects.requireNonNull(spec.mixins().get("broker")).options().stream()
                .map(option -> option.longestName()))
        .filter(flag -> !stream && given.hasMatchedOption(flag))
        .findFirst()
        .ifPresent(
            flag -> {
              throw new UsageException(flag + " is for --stream");
            });
  }

  private void write(Simulation simulation, Path folder) throws IOException {
    List<String> names =
        simulation.write(new OutputFolder(folder, Stream.ofNullable(design).toList()));
    for (String name : List.of(Simulation.SERIES, Simulation.DYNAMICS)) {
      if (!names.contains(name) && Files.exists(folder.resolve(name))) {
        console.say(folder.resolve(name) + " is not of this design; remove it before you go on");
      }
    }
    console
        .out()
        .println(
            BadInput.printable(
                "Wrote %s simulated stocks to %s: %s."
                    .formatted(simulation.stockCount(), folder, String.join(", ", names))));
  }

  /** Each year goes through the readers of files, so that it arrives as its file would. */
  private void stream(Simulation simulation, Cluster cluster)
      throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("catchflow-simulate");
    try {
      OutputFolder folder = new OutputFolder(scratch, List.of());
      long sent = send(folder, List.of(simulation.writeProfiles(folder)), cluster);
      List<Integer> years = simulation.years();
      for (int year : years) {
        if (year > years.get(0)) {
          Thread.sleep(Math.round(1000 * paceSeconds));
        }
        long records = send(folder, simulation.writeYears(folder, y -> y == year), cluster);
        console.say("%s: %s records".formatted(year, records));
        sent += records;
      }
      console
          .out()
          .printf("Published: %s, of %s simulated stocks.%n", sent, simulation.stockCount());
    } finally {
      try (Stream<Path> left = Files.list(scratch)) {
        for (Path file : left.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(scratch);
    }
  }

  private static long send(OutputFolder folder, List<String> names, Cluster cluster)
      throws IOException {
    InputFiles files =
        InputFiles.read(names.stream().map(folder::resolve).toList(), ReadOptions.DEFAULT);
    if (!files.rejections().isEmpty()) {
      throw new UsageException(
          "the design gives input that cannot be read: " + files.rejections().get(0).getReason());
    }
    Publisher.publish(cluster, files, Progress.SILENT);
    return files.recordCount();
  }
}
