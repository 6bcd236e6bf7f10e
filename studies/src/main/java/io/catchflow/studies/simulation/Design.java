package io.catchflow.studies.simulation;

import io.catchflow.models.simulation.Fishery;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.studies.simulation.DesignText.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The stocks to simulate: every combination of the factors' levels, or those that a file names.
 * {@code docs/simulation.md} describes the file.
 */
public final class Design {
  /** The column that tells the stocks of one scenario apart. */
  static final String REPLICATE = "replicate";

  static final int MAX_YEARS = 200;
  private static final long MAX_STOCK_YEARS = 10_000_000;

  /**
   * A key whose levels are crossed.
   *
   * @param mark what stands before its level in a stock's id
   * @param noise whether a deterministic design does without it
   */
  private record Factor(String key, String mark, boolean noise) {}

  private static final String REPORTED = "reported-share";
  private static final List<Factor> FACTORS =
      List.of(
          new Factor("life-history", "", false),
          new Factor("depletion", "", false),
          new Factor("harvest", "", false),
          new Factor("series-years", "", false),
          new Factor("autocorrelation", "ar", true),
          new Factor("recruitment-sd", "r", true),
          new Factor("catch-sd", "c", true),
          new Factor(REPORTED, "u", false));

  private final DesignText text;
  private final boolean noisy;
  private final PartFiles parts;
  private final List<PlannedStock> stocks = new ArrayList<>();

  private Design(DesignText text, boolean noisy) {
    this.text = text;
    this.noisy = noisy;
    this.parts = new PartFiles(text, noisy);
  }

  /**
   * Reads and checks a design.
   *
   * @param file laid over FAO's design
   * @param noisy false for one stock of each scenario, without any noise
   * @param replicates in place of the file's
   * @throws UsageException naming the line that is wrong
   */
  public static Design read(@Nullable Path file, boolean noisy, @Nullable String replicates)
      throws IOException {
    DesignText text = new DesignText(file);
    Design design = new Design(text, noisy);
    if (text.all(Kind.STOCK).isEmpty()) {
      Entry count =
          replicates == null
              ? text.top.get("replicates")
              : new Entry("it", replicates, "--replicates");
      design.cross(count.whole(1, 100_000));
    } else if (replicates != null || !text.top.get("replicates").origin().startsWith("the built")) {
      throw new UsageException(file + " names its stocks, so it can have no replicates");
    } else {
      text.all(Kind.STOCK).values().forEach(design::name);
    }
    design.parts.requireAllUsed();
    Survey.requireStocks(text, design.stocks);
    return design;
  }

  /** Each stock's random numbers come from the seed and its id, so others do not change it. */
  public Simulation simulate(long seed) {
    return new Simulation(
        stocks.stream().map(stock -> stock.simulate(seed)).toList(),
        text.all(Kind.STOCK).isEmpty());
  }

  private void cross(int replicates) {
    int count = noisy ? replicates : 1;
    List<Factor> factors =
        FACTORS.stream()
            .filter(factor -> noisy || !factor.noise())
            .filter(f -> !f.key().equals(REPORTED) || !text.top.get(REPORTED).label().equals("1"))
            .toList();
    double size = (double) count * text.top.get("years").whole(1, MAX_YEARS);
    for (Factor factor : factors) {
      size *= text.top.get(factor.key()).items().size();
    }
    if (size > MAX_STOCK_YEARS) {
      throw new UsageException(
          "the design has %s stock-years, and the limit is %s; take fewer replicates or levels"
              .formatted((long) size, MAX_STOCK_YEARS));
    }
    List<DesignSection> scenarios = List.of(text.top);
    for (Factor factor : factors) {
      List<Entry> levels = text.top.get(factor.key()).items();
      scenarios =
          scenarios.stream()
              .flatMap(rest -> levels.stream().map(level -> with(rest, level)))
              .toList();
    }
    scenarios.forEach(scenario -> replicate(scenario, factors, count));
  }

  private static DesignSection with(DesignSection rest, Entry level) {
    return new DesignSection(rest.name(), rest.origin(), Map.of(level.key(), level), rest);
  }

  private void replicate(DesignSection scenario, List<Factor> factors, int count) {
    Map<String, String> shared = parts.traits(scenario.get("life-history"));
    factors.forEach(f -> shared.put(f.key().replace('-', '_'), scenario.get(f.key()).label()));
    String name =
        factors.stream()
            .map(factor -> factor.mark() + scenario.get(factor.key()).label())
            .collect(Collectors.joining("_"));
    Fishery fishery = fishery(scenario);
    Bookkeeping books = Bookkeeping.read(scenario, noisy);
    for (int replicate = 1; replicate <= count; replicate++) {
      Map<String, String> profile = new LinkedHashMap<>(shared);
      profile.put(REPLICATE, Integer.toString(replicate));
      add(noisy ? name + "_" + replicate : name, profile, fishery, books);
    }
  }

  private void name(DesignSection stock) {
    for (Factor factor : FACTORS) {
      if (stock.get(factor.key()).items().size() > 1 && (noisy || !factor.noise())) {
        throw stock.problem("a named stock needs one value of " + factor.key());
      }
    }
    List<String> columns = profileColumns();
    Map<String, String> profile = new LinkedHashMap<>();
    for (Entry entry : stock.entries().values()) {
      if (entry.key().startsWith(DesignText.PROFILE)) {
        String column = entry.key().substring(DesignText.PROFILE.length());
        new Entry("a profile's column", column, entry.origin())
            .oneOf(columns.subList(1, columns.size()));
        profile.put(column, entry.text());
      }
    }
    if (!profile.containsKey("species")) {
      parts.traits(stock.get("life-history")).forEach(profile::putIfAbsent);
    }
    add(stock.name(), profile, fishery(stock), Bookkeeping.read(stock, noisy));
  }

  /** The columns that a profile may have, starting with {@code stock}. */
  static List<String> profileColumns() {
    return InputKinds.all().stream()
        .filter(kind -> kind.name().equals("profiles"))
        .findAny()
        .orElseThrow()
        .columns();
  }

  private void add(String id, Map<String, String> profile, Fishery fishery, Bookkeeping books) {
    stocks.add(new PlannedStock(id, profile, fishery, books, Survey.of(id, text, books, noisy)));
  }

  private Fishery fishery(DesignSection scenario) {
    return new Fishery(
        parts.population(scenario.get("life-history")),
        scenario.get("depletion").number(0.01, 1),
        parts.harvest(scenario.get("harvest"), scenario.get("years").whole(1, MAX_YEARS)),
        noisy ? scenario.get("recruitment-sd").number(0, 2) : 0,
        noisy ? scenario.get("autocorrelation").number(-0.99, 0.99) : 0);
  }
}
