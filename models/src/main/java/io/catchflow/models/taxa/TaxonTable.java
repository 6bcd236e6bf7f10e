package io.catchflow.models.taxa;

import io.catchflow.models.shipped.ShippedTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What was learnt from species of known trophic level: the typical traits of groups of them. */
public final class TaxonTable {
  public static final String FILE = "taxa.tsv";

  /** The name of the row for all fish. The others of the kind {@link Kind#ALL} are nodes. */
  public static final String FISH = "fish";

  private static final String SLOPE = "slope";
  private static final String SHARE = "share";

  /** What a row's species have in common. */
  public enum Kind {
    ALL,
    FUNCTIONAL_GROUP,
    ISSCAAP,
    FAMILY,
    GENUS
  }

  /**
   * The typical member of a group of species.
   *
   * @param name in lower case; empty for an ISSCAAP group
   * @param isscaap the species' group; zero where they may differ in it
   * @param species how many the row was learnt from
   * @param lengthCm the greatest length
   * @param openWater the share that lives in open water, from 0 to 1
   */
  public record Typical(
      Kind kind,
      String name,
      int isscaap,
      int species,
      double trophicLevel,
      double lengthCm,
      double openWater) {}

  private record Key(Kind kind, String name) {}

  private static final class Shipped {
    static final TaxonTable TABLE = parse(ShippedTable.rows(TaxonTable.class, FILE));
  }

  private final List<Typical> rows;
  private final Map<Key, List<Typical>> byKey = new HashMap<>();
  private final double levelPerLogLength;
  private final Map<Node, Double> catchShares;

  /**
   * Makes a table.
   *
   * @param levelPerLogLength how a fish's level rises with the logarithm of its length
   * @param catchShares each node's share of the catch that was learnt from
   */
  public TaxonTable(List<Typical> rows, double levelPerLogLength, Map<Node, Double> catchShares) {
    this.rows = List.copyOf(rows);
    this.levelPerLogLength = levelPerLogLength;
    this.catchShares = new EnumMap<>(catchShares);
    for (Typical row : rows) {
      byKey.computeIfAbsent(new Key(row.kind(), row.name()), key -> new ArrayList<>()).add(row);
    }
  }

  public static TaxonTable shipped() {
    return Shipped.TABLE;
  }

  /** The node's share of the catch that the table was learnt from. */
  public double catchShare(Node node) {
    return catchShares.getOrDefault(node, 0.0);
  }

  double levelPerLogLength() {
    return levelPerLogLength;
  }

  /** A family may span ISSCAAP groups. With a group of zero, its row with most species is found. */
  Optional<Typical> find(Kind kind, String name, int isscaap) {
    return byKey.getOrDefault(new Key(kind, name), List.of()).stream()
        .filter(row -> isscaap == 0 || row.isscaap() == isscaap)
        .max(Comparator.comparingInt(Typical::species));
  }

  /** The lines of the shipped file, without its comments. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(ShippedTable.line("%s %.3f", SLOPE, levelPerLogLength));
    catchShares.forEach(
        (node, share) -> lines.add(ShippedTable.line("%s %s %.3f", SHARE, node.label(), share)));
    for (Typical row : rows) {
      lines.add(
          ShippedTable.line(
              "%s %s %d %d %.2f %.1f %.2f",
              row.kind().name().toLowerCase(Locale.ROOT),
              row.name(),
              row.isscaap(),
              row.species(),
              row.trophicLevel(),
              row.lengthCm(),
              row.openWater()));
    }
    return lines;
  }

  private static TaxonTable parse(List<List<String>> lines) {
    List<Typical> rows = new ArrayList<>();
    Map<Node, Double> shares = new EnumMap<>(Node.class);
    double slope = 0;
    for (List<String> cells : lines) {
      switch (cells.get(0)) {
        case SLOPE -> slope = Double.parseDouble(cells.get(1));
        case SHARE ->
            shares.put(Node.named(cells.get(1)).orElseThrow(), Double.valueOf(cells.get(2)));
        default ->
            rows.add(
                new Typical(
                    Kind.valueOf(cells.get(0).toUpperCase(Locale.ROOT)),
                    cells.get(1),
                    Integer.parseInt(cells.get(2)),
                    Integer.parseInt(cells.get(3)),
                    Double.parseDouble(cells.get(4)),
                    Double.parseDouble(cells.get(5)),
                    Double.parseDouble(cells.get(6))));
      }
    }
    return new TaxonTable(rows, slope, shares);
  }
}
