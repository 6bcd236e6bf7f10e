package io.catchflow.readers.files;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.Subjects;
import io.catchflow.processors.kinds.Table;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.Limits;
import io.catchflow.readers.layouts.Reasons;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.RejectionCause;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** What a sheet states of one kind, and the one record that each revision of a fact comes to. */
final class Settlement<T extends SpecificRecord> {
  /** What becomes of several rows for one landing. */
  enum Adding {
    /** Only the parts that a layout or a mapping has named are added. */
    PARTS,
    /** Rows that differ are added, and equal ones are repeats. */
    DIFFERENT_ROWS,
    ALL_ROWS
  }

  /** Rows that share this state the same revision of the same fact. */
  private record Revision(@Nullable String stock, String identity, @Nullable Instant revisedAt) {}

  /** Rows that share this are repeats. */
  private record Content<T>(T record, long rest, @Nullable String part) {}

  private final InputKind<T> kind;
  private final Map<String, String> texts = new HashMap<>();
  private List<Stated<T>> all = new ArrayList<>();
  private int added;
  private int equal;
  private final Consumer<Stated<T>> lost;

  /** Takes what is to hear of each record that is refused. */
  Settlement(InputKind<T> kind, Consumer<Stated<T>> lost) {
    this.lost = lost;
    this.kind = kind;
  }

  T add(Row cells, RowOutcome row, long rest, boolean subtotal, @Nullable String part)
      throws BadInput {
    T record = Subjects.parse(kind, cells);
    // A million landings share a few thousand names, and so take half the memory.
    for (int i = 0; record instanceof Landing && i < record.getSchema().getFields().size(); i++) {
      if (record.get(i) instanceof String text) {
        record.put(i, texts.computeIfAbsent(text, Function.identity()));
      }
    }
    all.add(new Stated<>(row, record, rest, subtotal, part));
    row.use();
    return record;
  }

  void rework(UnaryOperator<List<Stated<T>>> step) {
    all = step.apply(all);
  }

  Table<T> settle(String source, Adding adding, Consumer<String> remark) {
    Map<String, BadInput> oversized = oversized();
    Map<Revision, List<Stated<T>>> revisions = new LinkedHashMap<>();
    for (Stated<T> stated : all) {
      T record = stated.record();
      BadInput excess = oversized.get(kind.stock(record));
      if (excess != null) {
        stated.row().refuse(Subjects.about(excess, kind, record));
      } else {
        revisions
            .computeIfAbsent(
                new Revision(kind.stock(record), kind.identity(record), Cleaner.revisedAt(record)),
                revision -> new ArrayList<>(1))
            .add(stated);
      }
    }
    List<T> records = new ArrayList<>(revisions.size());
    for (List<Stated<T>> rows : revisions.values()) {
      (rows.size() == 1 ? Optional.of(rows.get(0).record()) : resolve(rows, adding))
          .ifPresent(records::add);
    }
    if (added > 0) {
      remark.accept(
          "parts added to others: "
              + added
              + (equal == 0 ? "" : ", of which the same as another in every cell: " + equal));
    }
    return new Table<>(source, kind, records);
  }

  /** The stocks that have more reporters or observations than may be, each with its refusal. */
  private Map<String, BadInput> oversized() {
    Map<String, Set<String>> members = new HashMap<>();
    for (Stated<T> stated : all) {
      if (stated.record() instanceof Landing landing) {
        members
            .computeIfAbsent(landing.getStock(), stock -> new HashSet<>())
            .add(landing.getReporter());
      } else if (stated.record() instanceof Observation observation) {
        members
            .computeIfAbsent(observation.getStock(), stock -> new HashSet<>())
            .add(kind.identity(stated.record()));
      }
    }
    boolean landings = kind.equals(InputKinds.LANDINGS);
    int most = landings ? Limits.REPORTERS : Limits.OBSERVATIONS;
    Map<String, BadInput> refusals = new HashMap<>();
    members.forEach(
        (stock, held) -> {
          if (held.size() > most) {
            refusals.put(
                stock,
                Limits.exceeded(
                    "the stock " + BadInput.quote(stock),
                    most,
                    landings ? "reporters" : "observations"));
          }
        });
    return refusals;
  }

  private Optional<T> resolve(List<Stated<T>> rows, Adding adding) {
    boolean sums = adding != Adding.PARTS;
    boolean addsEqual =
        adding == Adding.ALL_ROWS && kind.sum(List.of(rows.get(0).record())).isPresent();
    Set<String> itemised = new HashSet<>();
    rows.stream().filter(row -> !row.subtotal()).forEach(row -> itemised.add(row.part()));
    Set<Content<T>> seen = new HashSet<>();
    List<Stated<T>> distinct = new ArrayList<>();
    IdentityHashMap<Stated<T>, String> dropped = new IdentityHashMap<>();
    for (Stated<T> row : rows) {
      if (row.subtotal() && itemised.contains(row.part())) {
        dropped.put(row, Reasons.TOTAL);
      } else if (seen.add(new Content<>(row.record(), row.rest(), row.part()))) {
        distinct.add(row);
      } else if (addsEqual) {
        distinct.add(row);
        equal++;
      } else {
        dropped.put(row, "a repeat");
      }
    }
    List<T> records = distinct.stream().map(Stated::record).toList();
    Optional<T> sum = records.size() == 1 ? Optional.of(records.get(0)) : kind.sum(records);
    boolean areParts = distinct.stream().map(Stated::part).distinct().count() == distinct.size();
    if (sum.isPresent() && (sums || areParts)) {
      dropped.forEach((row, reason) -> row.row().drop(reason));
      added += distinct.size() - 1;
      return sum;
    }
    BadInput conflict =
        new BadInput(
            RejectionCause.CONFLICT,
            "%s differ but state the same fact; %s"
                .formatted(
                    Ledger.lines(rows.stream().map(Stated::row).distinct().toList()),
                    sum.isPresent()
                        ? "add them up with --sum-rows, or tell them apart by reporter or revisedAt"
                        : "keep one, or tell them apart by revisedAt (--sum-rows adds only figures"
                            + " of catch)"));
    rows.forEach(row -> row.row().refuse(Subjects.about(conflict, kind, row.record())));
    rows.forEach(lost);
    return Optional.empty();
  }
}
