package io.catchflow.app.cli;

import io.catchflow.app.broker.BrokerWait;
import io.catchflow.app.broker.DataFolder;
import io.catchflow.app.broker.Deployment;
import io.catchflow.app.broker.DiskReserve;
import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.console.ProgressDisplay;
import io.catchflow.app.http.Access;
import io.catchflow.app.http.ApiServer;
import io.catchflow.app.input.CommandInput;
import io.catchflow.app.input.FileOptions;
import io.catchflow.app.input.GridFlags;
import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.RecipeFlags;
import io.catchflow.app.settings.Setting;
import io.catchflow.app.settings.SettingFlags;
import io.catchflow.app.settings.Settings;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.routes.folds.BurstTiming;
import io.catchflow.routes.loads.LoadOptions;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.pipeline.LagMonitor;
import io.catchflow.routes.pipeline.Pipeline;
import io.catchflow.routes.pipeline.PipelineOptions;
import io.catchflow.routes.results.LatestResults;
import io.catchflow.routes.results.LiveResults;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.ClusterException;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.SocketException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catchflow serve}. */
@Command(
    name = "serve",
    description = "Runs the pipeline, the dashboard and the HTTP API until it is stopped.",
    footer = {
      "  catchflow serve --load examples",
      "  catchflow serve --kafka broker:9093 --kafka-config client.properties"
    })
final class ServeCommand implements Callable<Integer> {
  private static final Path DEFAULT_DATA = Path.of("catchflow-data");
  private static final Duration WATCH_INTERVAL = Duration.ofSeconds(1);

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "Holds the embedded broker's topics and this instance's id. Default: catchflow-data.")
  private @Nullable String data;

  @Option(
      names = "--load",
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files or folders to publish at the start.")
  private List<Path> load = new ArrayList<>();

  @Option(names = "--http-port", paramLabel = "PORT", description = "Default: 8080; 0 for any.")
  private @Nullable String httpPort;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "The embedded broker's. Default: 9092; 0 for any.")
  private @Nullable String kafkaPort;

  @Option(
      names = "--replace",
      description = "Withdraw what a file had when it was loaded before, and no longer has.")
  private boolean replace;

  @Mixin private InboxFlags inbox;
  @Mixin private RecipeFlags recipe;
  @Mixin private FileOptions fileOptions;
  @Mixin private GridFlags gridFlags;
  @Mixin private SettingFlags flags;

  private final Console console;
  private boolean refusing;

  ServeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings =
        recipe
            .addTo(flags)
            .with(Keys.DATA, data, "--data")
            .with(Keys.HTTP_PORT, httpPort, "--http-port")
            .with(Keys.KAFKA_PORT, kafkaPort, "--kafka-port")
            .resolve(console, Setting.Scope.SERVE);
    if (flags.has(Keys.DATA_RESERVE) && settings.get(Keys.KAFKA_SERVERS).isPresent()) {
      throw new UsageException("data.reserve is the embedded broker's, and --kafka replaces that");
    }
    if (!inbox.prepare(fileOptions, gridFlags)
        && load.isEmpty()
        && (fileOptions.anyGiven() || gridFlags.anyGiven() || replace)) {
      throw new UsageException(
          "the flags on how files are read are for --load's files, or --inbox's");
    }
    try (Deployment deployment = Deployment.ofService(settings)) {
      Runnable checkAlive = start(deployment, settings);
      while (!Thread.currentThread().isInterrupted()) {
        checkAlive.run();
        LockSupport.parkNanos(WATCH_INTERVAL.toNanos());
      }
      console.say("Stopping");
    }
    return ExitStatus.SUCCESS;
  }

  /** Returns when the service is ready, with a check that throws once it has stopped for good. */
  private Runnable start(Deployment deployment, Settings settings) throws IOException {
    PipelineOptions options =
        deployment.pipelineOptions(
            new BurstTiming(settings.get(Keys.QUIET_PERIOD), settings.get(Keys.MAX_WAIT)));
    Access access = new Access(settings);
    CommandInput input =
        load.isEmpty()
            ? null
            : gridFlags.read(load, fileOptions, console, FileOptions.SOME_PROBLEMS);
    DataFolder folder = deployment.own(openFolder(settings, deployment.isEmbedded()));
    PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    new JvmMemoryMetrics().bindTo(registry);
    new ProcessorMetrics().bindTo(registry);
    Supplier<Optional<String>> diskTrouble = watchDisk(deployment, folder, registry);
    PipelineMetrics metrics = new PipelineMetrics(registry);
    ApiServer api = deployment.own(listen(access, settings, registry));

    console.say(deployment.isEmbedded() ? "Starting Kafka" : "Connecting to Kafka");
    int port = settings.get(Keys.KAFKA_PORT);
    Cluster cluster =
        deployment.isEmbedded()
            ? deployment.connectOrStart(folder, port)
            : BrokerWait.untilItAnswers(deployment::connect, console);
    LatestResults latest = deployment.latestResults(cluster, folder);
    Pipeline pipeline = deployment.startPipeline(cluster, folder, options, metrics);
    LagMonitor lag = deployment.own(new LagMonitor(cluster, metrics));
    LiveResults results = deployment.own(new LiveResults(cluster, registry, latest));
    results.catchUp();
    api.show(results);
    try (ProgressDisplay progress = new ProgressDisplay(console)) {
      if (input != null) {
        input.publish(cluster, loading(), progress, console);
      }
      pipeline.drain(progress);
    }
    results.catchUp();
    api.reportHealth(
        () ->
            lag.kafkaAnswers()
                ? diskTrouble.get().or(pipeline::trouble).or(deployment::registryTrouble)
                : Optional.of("Kafka does not answer"));
    String url = api.url();
    console
        .out()
        .printf("Ready: API at %sapi/stocks, Kafka at %s%n", url, cluster.properties().servers());
    console.say("The dashboard is at " + url);
    Runnable inboxAlive = inbox.start(deployment, cluster, loading(), console);
    return () -> {
      inboxAlive.run();
      pipeline.requireAlive();
      results.requireAlive();
      Optional<String> lack = diskTrouble.get();
      if (lack.isPresent() != refusing) {
        refusing = lack.isPresent();
        console.say(lack.map(why -> "Warning: " + why).orElse("The disk has room for input again"));
      }
    };
  }

  /** Gives why input is refused, while it is. Only an embedded broker's disk is watched. */
  private static Supplier<Optional<String>> watchDisk(
      Deployment deployment, DataFolder folder, PrometheusMeterRegistry registry) {
    if (!deployment.isEmbedded()) {
      return Optional::empty;
    }
    DiskReserve reserve = deployment.reserve(folder);
    reserve.bindTo(registry);
    return reserve::refusal;
  }

  private LoadOptions loading() {
    return new LoadOptions(replace, false, console::say);
  }

  /** With an outside cluster nothing need be kept, and instances can share a working folder. */
  private static DataFolder openFolder(Settings settings, boolean embedded) throws IOException {
    Optional<Path> named = settings.get(Keys.DATA);
    return named.isPresent() || embedded
        ? DataFolder.open(named.orElse(DEFAULT_DATA))
        : DataFolder.temporary();
  }

  private static ApiServer listen(
      Access access, Settings settings, PrometheusMeterRegistry registry) throws IOException {

    try {
      return new ApiServer(access, settings.get(Keys.HTTP_MAX_STREAMS), registry::scrape);
    } catch (SocketException e) {
      throw new ClusterException(
          "HTTP cannot listen on %s:%s; try --http-port"
              .formatted(settings.get(Keys.HTTP_HOST), settings.get(Keys.HTTP_PORT)),
          e);
    }
  }
}
