package io.catchflow.app.surface;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.catchflow.app.Invocation;
import io.catchflow.app.SimulatedLandings;
import io.catchflow.app.TestBroker;
import io.catchflow.app.cli.Catchflow;
import io.catchflow.app.console.Console;
import io.catchflow.app.console.ExitStatus;
import io.catchflow.app.settings.SettingSurface;
import io.catchflow.models.StatusMethods;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Topic;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** Holds the product to the listings in {@code src/test/surface}; see docs/compatibility.md. */
@Timeout(300)
@ExtendWith(TestBroker.class)
class SurfaceIT {
  private static final String DESIGN =
      """
      life-history = DE
      depletion = 1
      harvest = OW, RC
      series-years = 20
      autocorrelation = 0
      recruitment-sd = 0.2
      catch-sd = 0
      replicates = 2

      [survey assessed]
      kind = biomass
      sd = 0.02
      """;

  @TempDir Path folder;

  private static JavaClasses product(String... packages) {
    return new ClassFileImporter()
        .withImportOption(new ImportOption.DoNotIncludeTests())
        .importPackages(packages);
  }

  @Test
  void commandsAndFlagsAreAsPromised() throws Exception {
    String help = Invocation.of("--help").out();
    List<String> lines = new ArrayList<>();
    for (JavaClass type : product("io.catchflow.app.cli")) {
      if (type.isAnnotatedWith(Command.class)) {
        Constructor<?> maker = type.reflect().getDeclaredConstructors()[0];
        maker.setAccessible(true);
        CommandSpec command =
            CommandSpec.forAnnotatedObject(
                maker.newInstance(new Object[maker.getParameterCount()]));
        assertThat(help).as("the commands on offer").contains("\n  " + command.name() + " ");
        lines.addAll(CommandSurface.of(command));
      }
    }
    lines.add("exit status for success is " + ExitStatus.SUCCESS);
    lines.add("exit status for rejected input is " + ExitStatus.REJECTED_INPUT);
    lines.add("exit status for wrong usage is " + ExitStatus.WRONG_USAGE);
    lines.add("exit status for unfinished work is " + ExitStatus.UNFINISHED);

    Promises.on("commands").check(lines);
  }

  @Test
  void settingsAndMethodsAreAsPromised() throws IOException {
    List<String> lines = new ArrayList<>(SettingSurface.lines());
    StatusMethods.all().forEach(method -> lines.add("methods may be " + method.name()));

    Promises.on("settings").check(lines);
  }

  @Test
  void theColumnsOfInputAreAsPromised() throws IOException {
    List<InputKind<?>> kinds = new ArrayList<>(InputKinds.all());
    kinds.addAll(List.of(InputKinds.truth(), InputKinds.shapePriors()));
    kinds.addAll(List.of(InputKinds.foodWeb(), InputKinds.ecopath()));

    Promises.on("input")
        .check(
            kinds.stream()
                .flatMap(kind -> kind.columns().stream().map(column -> kind.name() + ": " + column))
                .toList());
  }

  @Test
  void theLibrariesAreAsPromisedAndShowNothingInternal() throws IOException {
    JavaSurface libraries = new JavaSurface(product("io.catchflow.models", "io.catchflow.schemas"));

    assertThat(libraries.leaks()).as("members that show an internal type").isEmpty();
    Promises.on("java").check(libraries.lines());
  }

  @Test
  void theFilesOfCommandsWithoutABrokerAreAsPromised() throws IOException {
    Path design = Files.writeString(folder.resolve("small.design"), DESIGN);
    Path sim = folder.resolve("simulate");
    Path tables = Path.of("../examples/life-history");
    List<String> lines = new ArrayList<>(written("simulate", "--design", design));
    lines.addAll(
        written(
            "evaluate", sim, "--truth", sim.resolve("truth.csv"), "--methods=mprm", "--shipped"));
    lines.addAll(written("shape-priors", sim));
    lines.addAll(
        written(
            "diagnose",
            "DE_1_RC_20_ar0_r0.2_c0_1",
            sim,
            "--peels=1",
            "--set=bayes-pella.draws=200"));
    lines.addAll(written("reference-points", "--ages", tables.resolve("ages.csv")));

    Promises.on("files").check(lines);
  }

  @Test
  void aServiceAndItsExportAreAsPromised(TestBroker.Kafka kafka) throws Exception {
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    Thread service = serve(kafka, new PrintStream(said, true, UTF_8));
    try {
      Matcher ready = Pattern.compile("API at (http://[^/]+)/").matcher("");
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> ready.reset(said.toString(UTF_8)).find() || !service.isAlive());
      assertThat(service.isAlive()).as(said.toString(UTF_8)).isTrue();
      String openApi = get(ready.group(1) + "/openapi.json");
      String scrape = get(ready.group(1) + "/metrics");
      Path out = folder.resolve("export");
      Invocation.on(kafka, "export", "--out", out);
      Invocation.on(kafka, "export", "--out", out, "--since", out);

      assertAll(
          () -> Promises.on("http").check(HttpSurface.routes(new ObjectMapper().readTree(openApi))),
          () -> Promises.on("meters").check(HttpSurface.meters(scrape)),
          () -> Promises.on("export").check(FileSurface.of("export", out)),
          () -> Promises.on("topics").check(onTheBroker(kafka)));
    } finally {
      service.interrupt();
      service.join();
    }
  }

  private List<String> written(String command, Object... arguments) throws IOException {
    Path out = folder.resolve(command);
    Invocation run =
        Invocation.of(
            Stream.of(List.of(command), List.of(arguments), List.of("--out", out))
                .flatMap(List::stream)
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return FileSurface.of(command, out);
  }

  private Thread serve(TestBroker.Kafka kafka, PrintStream to) throws IOException {
    String[] arguments = {
      "serve",
      "--http-port=0",
      "--methods=mprm",
      "--kafka=" + kafka.servers(),
      "--set=topics.prefix=" + kafka.prefix(),
      "--set=topics.partitions=1",
      "--load=" + SimulatedLandings.write(folder.resolve("landings.csv"), "cod")
    };
    Console console =
        new Console(to, to, false, Map.of("CATCHFLOW_LOG_LIBRARIES", "off"), List.of());
    Thread service = new Thread(() -> Catchflow.execute(console, arguments));
    service.start();
    return service;
  }

  private static String get(String url) throws IOException {
    try (InputStream in = URI.create(url).toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** Catchflow's own topics, changelogs and groups too: to rename one is to lose what it holds. */
  private static List<String> onTheBroker(TestBroker.Kafka kafka) {
    List<String> lines = new ArrayList<>();
    try (Cluster cluster = kafka.connect(Map.of())) {
      lines.addAll(cluster.topicNames());
      for (Topic<?> topic : cluster.topics().all()) {
        lines.add(topic.name() + " holds " + topic.wire().schema().getName());
        lines.add(topic.name() + " keeps " + (topic.compacted() ? "the latest" : "all"));
      }
      cluster.topics().groups().forEach(group -> lines.add(group + " is a group"));
    }
    return lines.stream()
        .filter(line -> line.startsWith(kafka.prefix()))
        .map(line -> line.substring(kafka.prefix().length()))
        .toList();
  }
}
