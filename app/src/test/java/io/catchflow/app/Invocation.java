package io.catchflow.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.catchflow.app.cli.Catchflow;
import io.catchflow.app.console.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A command that was run in this process, and what came of it. */
public record Invocation(int status, String out, String err) {
  public static Invocation of(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            false,
            Map.of("CATCHFLOW_LOG_LIBRARIES", "off"),
            List.of());
    int status =
        Catchflow.execute(console, Stream.of(args).map(Object::toString).toArray(String[]::new));
    return new Invocation(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs a command on a test's own topics. */
  public static Invocation on(TestBroker.Kafka kafka, Object... args) {
    Stream<String> flags =
        Stream.of("--kafka", kafka.servers(), "--set", "topics.prefix=" + kafka.prefix());
    return of(Stream.concat(Stream.of(args), flags).toArray());
  }

  /** The rows of a file that a command wrote, each by column. */
  public static List<Map<String, String>> rows(Path csv) throws IOException {
    try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(csv)) {
      return reader.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
    }
  }

  /** A study's page as far as its script, which holds the chart library. */
  public static String withoutScript(Path page) throws IOException {
    String html = Files.readString(page);
    return html.substring(0, html.lastIndexOf("<script>"));
  }
}
