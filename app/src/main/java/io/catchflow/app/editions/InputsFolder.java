package io.catchflow.app.editions;

import io.catchflow.app.export.CanonicalCsv;
import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.cleaning.Facts;
import io.catchflow.processors.geometry.Geometries;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.series.FactsInForce;
import io.catchflow.processors.series.Revisions;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.readers.editions.Edition;
import io.catchflow.readers.editions.StoredRecords;
import io.catchflow.routes.results.InputInForce;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.Fact;
import io.catchflow.studies.output.CsvOut;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/**
 * Writes an export's {@code inputs/}: a table for each kind of input that has a record in force.
 */
final class InputsFolder implements AutoCloseable {
  private record OpenTable(Writer file, CsvOut csv) {}

  private final Path export;
  private final Map<InputKind<?>, OpenTable> tables = new HashMap<>();

  private InputsFolder(Path export) {
    this.export = export;
  }

  /** Returns what the user should hear. */
  static List<String> write(Path export, InputInForce input) throws IOException {
    Files.createDirectory(export.resolve(Edition.INPUTS));
    FactsInForce facts = input.facts();
    try (InputsFolder folder = new InputsFolder(export)) {
      folder.add(facts.shared());
      for (String stock : facts.stocks()) {
        folder.add(facts.facts(stock));
      }
    }
    long lost =
        store(export.resolve(Edition.TILES), Tiles.WIRE, input.tileCount(), input::forEachTile)
            + store(
                export.resolve(Edition.GEOMETRIES),
                Geometries.WIRE,
                input.geometryCount(),
                input::forEachGeometry);
    return lost == 0
        ? List.of()
        : List.of(
            "Kafka has deleted %s of the tiles and boundaries in force, so inputs/ lacks them."
                .formatted(lost));
  }

  /** Returns how many records were not to be had. */
  private static <T extends SpecificRecord> long store(
      Path file, Wire<T> wire, long count, Consumer<Consumer<T>> source) throws IOException {
    long written = count == 0 ? 0 : StoredRecords.write(file, wire, count, source);
    if (written < count) {
      StoredRecords.write(file, wire, written, source);
    }
    return count - written;
  }

  private void add(List<Fact> facts) throws IOException {
    for (Object value : Revisions.values(withRanksKept(facts))) {
      SpecificRecord record = (SpecificRecord) value;
      InputKind<?> kind = FactsInForce.kindOf(record);
      OpenTable table = tables.get(kind);
      if (table == null) {
        Writer file =
            Files.newBufferedWriter(export.resolve(Edition.INPUTS).resolve(kind.name() + ".csv"));
        table = new OpenTable(file, new CsvOut(file, kind.columns()));
        tables.put(kind, table);
      }
      CanonicalCsv.row(kind, record, table.csv());
    }
  }

  /**
   * Undated rows count as issued when they are read, in their order. Where a dated one was issued
   * after them, and that decides something, they are therefore given their dates.
   */
  private static List<Fact> withRanksKept(List<Fact> facts) {
    List<Fact> ranked = new ArrayList<>(facts.stream().filter(Revisions::isRanked).toList());
    ranked.sort(
        (one, other) ->
            Boolean.compare(Revisions.replaces(one, other), Revisions.replaces(other, one)));
    boolean datedFollows = false;
    for (int i = ranked.size() - 1; i >= 0; i--) {
      Fact fact = ranked.get(i);
      SpecificRecord record = (SpecificRecord) Facts.value(fact);
      if (Cleaner.revisedAt(record) != null) {
        datedFollows = true;
      } else if (datedFollows) {
        // Microseconds apart, since several may have been sent in one millisecond.
        Instant issued = fact.getRevisedAt().minus(ranked.size() - i, ChronoUnit.MICROS);
        record.put(record.getSchema().getField("revisedAt").pos(), issued);
      }
    }
    return facts;
  }

  @Override
  public void close() throws IOException {
    IOException failure = null;
    for (OpenTable table : tables.values()) {
      try (Writer file = table.file()) {
        table.csv().flush();
        file.flush();
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
