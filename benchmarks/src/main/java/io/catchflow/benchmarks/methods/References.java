package io.catchflow.benchmarks.methods;

import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The reference posteriors, the tool that compares with them, and the script that made them.
 *
 * @param shared the folder that holds all three
 * @param work a folder for temporary files
 */
record References(Path shared, Path work) {
  private static final Pattern JAGS_LINE = Pattern.compile(" years, ess (\\S+) cpu (\\S+)");

  /** A run of JAGS, with coda's effective sample size of the final status. */
  record JagsRun(double effectiveDraws, double cpuSeconds) {
    static JagsRun parse(String output) throws IOException {
      Matcher line = JAGS_LINE.matcher(output);
      if (!line.find()) {
        throw new IOException("reference.R printed no effective sample size and time: " + output);
      }
      return new JagsRun(Double.parseDouble(line.group(1)), Double.parseDouble(line.group(2)));
    }

    double drawsPerSecond() {
      return effectiveDraws / cpuSeconds;
    }
  }

  /** The stocks that have a reference posterior of the method. */
  List<String> stocks(String method) throws IOException {
    return Files.readAllLines(posteriors()).stream()
        .map(line -> line.split(",", 3))
        .filter(cells -> cells.length > 1 && cells[1].equals(method))
        .map(cells -> cells[0])
        .distinct()
        .toList();
  }

  JagsRun runJags(Path data, String method, String stock) throws IOException, InterruptedException {
    Path out = work.resolve("jags.csv");
    return JagsRun.parse(
        Programs.output(
            shared.resolve("oracle"), "Rscript", "reference.R", data, out, method, stock));
  }

  /** Whether the outcomes, by stock, match the method's reference posteriors. */
  boolean match(String method, Map<String, Outcome> outcomes)
      throws IOException, InterruptedException {
    List<String> rows = new ArrayList<>(List.of("stock,method,quantity,year,q25,q50,q75"));
    outcomes.forEach(
        (stock, outcome) -> {
          if (outcome instanceof Estimate fit) {
            String key = stock + "," + method + ",";
            rows.add(row(key + "bbmsy," + fit.last().year(), fit.last().bbmsy()));
            fit.parameters().forEach((name, summary) -> rows.add(row(key + name + ",", summary)));
          }
        });
    Path estimates = Files.write(work.resolve("estimates.csv"), rows);
    Programs.Ended ended =
        Programs.run(
            work, "python3", shared.resolve("tools/compare"), estimates, posteriors(), method);
    Measurement.detail("%s", ended.output());
    return ended.status() == 0;
  }

  private static String row(String key, Summary summary) {
    return key + "," + summary.q25() + "," + summary.q50() + "," + summary.q75();
  }

  private Path posteriors() {
    return shared.resolve("reference/posteriors.csv");
  }
}
