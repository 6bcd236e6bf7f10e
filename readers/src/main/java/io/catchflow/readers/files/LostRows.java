package io.catchflow.readers.files;

import io.catchflow.processors.cells.AreaCodes;
import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.LandingFlag;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.Table;
import io.catchflow.readers.headings.YearCell;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.Observation;
import java.text.Normalizer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/**
 * The stocks and years that a table's rejected rows were about. A landing of each such stock
 * carries that as a flag, so that the stock's status can say so. Sending the mended table replaces
 * the landing.
 */
final class LostRows {
  /**
   * A figure that was not read.
   *
   * @param year zero if it is not known, or the figure is no catch
   */
  record Loss(String stock, int year, String reporter) {}

  private record Claim(RowOutcome row, Loss loss, String species) {}

  private final List<Claim> claims = new ArrayList<>();
  private final Map<String, String> regrouped = new HashMap<>();
  private String lastStock = "";

  /** The id that the cells would give; empty if none. */
  static String stock(Map<String, String> cells) {
    String stock = cells.getOrDefault("stock", "");
    String species = cells.getOrDefault("species", "");
    String id =
        !stock.isEmpty() || species.isEmpty()
            ? stock
            : species + "-" + AreaCodes.id(cells.getOrDefault("area", ""));
    return Normalizer.normalize(id, Normalizer.Form.NFC);
  }

  /** Notes the stock of a row that was read. A row that names none most likely goes on with it. */
  void follow(@Nullable String stock) {
    lastStock = Objects.requireNonNullElse(stock, lastStock);
  }

  /** Notes what a row would have stated. It counts only if the row ends as rejected. */
  void claim(RowOutcome row, Map<String, String> cells, boolean isCatch) {
    String stock = stock(cells);
    int year = isCatch ? YearCell.number(cells.getOrDefault("year", "")) : 0;
    claims.add(
        new Claim(
            row,
            new Loss(stock.isEmpty() ? lastStock : stock, year, cells.getOrDefault("reporter", "")),
            cells.getOrDefault("species", "")));
  }

  void claim(Stated<?> stated) {
    if (stated.record() instanceof Landing || stated.record() instanceof Observation) {
      claim(
          stated.row(),
          Cells.of((IndexedRecord) stated.record()),
          stated.record() instanceof Landing);
    }
  }

  /** Learns which stock each species and area has become. */
  void regroup(List<Stated<Landing>> before, List<Stated<Landing>> after) {
    if (claims.isEmpty()) {
      return;
    }
    Map<RowOutcome, String> was = new HashMap<>();
    before.forEach(stated -> was.put(stated.row(), String.valueOf(stated.record().getStock())));
    for (Stated<Landing> stated : after) {
      String stock = String.valueOf(stated.record().getStock());
      regrouped.put(stock, stock);
      regrouped.putIfAbsent(was.getOrDefault(stated.row(), stock), stock);
      regrouped.putIfAbsent(
          speciesInMajorArea(was.getOrDefault(stated.row(), stock), stated.record().getSpecies()),
          stock);
    }
  }

  private static String speciesInMajorArea(String stock, @Nullable String species) {
    return species != null && stock.startsWith(species + "-")
        ? species + "\0" + AreaCodes.major(stock.substring(species.length() + 1))
        : stock;
  }

  List<Loss> losses() {
    return claims.stream()
        .filter(claim -> claim.row().isRejected())
        .map(
            claim -> {
              Loss loss = claim.loss();
              String wider =
                  regrouped.getOrDefault(
                      speciesInMajorArea(loss.stock(), claim.species()), loss.stock());
              return new Loss(
                  regrouped.getOrDefault(loss.stock(), wider), loss.year(), loss.reporter());
            })
        .distinct()
        .toList();
  }

  /** Flags a landing for each loss: the reporter's nearest in time, else another's. */
  static void flag(List<Table<?>> tables, List<Loss> losses) {
    Map<String, List<Landing>> landings = new HashMap<>();
    losses.forEach(loss -> landings.putIfAbsent(loss.stock(), new ArrayList<>()));
    for (Table<?> table : losses.isEmpty() ? List.<Table<?>>of() : tables) {
      for (Object record : table.records()) {
        if (record instanceof Landing landing
            && landing.getTonnes() != null
            && landings.containsKey(landing.getStock())) {
          landings.get(landing.getStock()).add(landing);
        }
      }
    }
    Set<List<Object>> flagged = new HashSet<>();
    for (Loss loss : losses) {
      if (flagged.add(List.of(loss.stock(), loss.year()))) {
        landings.getOrDefault(loss.stock(), List.of()).stream()
            .min(nearestTo(loss))
            .ifPresent(
                landing ->
                    landing.put("flags", LandingFlag.withLoss(landing.getFlags(), loss.year())));
      }
    }
  }

  private static Comparator<Landing> nearestTo(Loss loss) {
    return Comparator.comparing((Landing landing) -> !landing.getReporter().equals(loss.reporter()))
        .thenComparingInt(
            landing ->
                loss.year() == 0 ? -landing.getYear() : Math.abs(landing.getYear() - loss.year()))
        .thenComparing(
            landing -> Objects.requireNonNullElse(landing.getRevisedAt(), Instant.MAX),
            Comparator.reverseOrder())
        .thenComparing(InputKinds.LANDINGS::identity);
  }
}
