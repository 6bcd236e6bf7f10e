package io.catchflow.readers.files;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.Table;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.layouts.Header;
import io.catchflow.readers.layouts.Reading.Trait;
import io.catchflow.readers.layouts.Reasons;
import io.catchflow.readers.layouts.Statements;
import io.catchflow.readers.mapping.FileRule;
import io.catchflow.readers.sheets.HeapBudget;
import io.catchflow.readers.sheets.Line;
import io.catchflow.readers.sheets.Place;
import io.catchflow.readers.sheets.Sheet;
import io.catchflow.readers.sheets.TextFile;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** Reads the rows under a header, through its layout. Each ends as used, skipped or rejected. */
final class TableReader implements Statements {
  private static final List<String> KEYS = List.of("stock", "species", "area", "reporter", "year");

  /** Roughly what is held until all files are read, as measured on the world's landings. */
  private static final int HEAP_PER_ROW = 50;

  private static final int HEAP_PER_RECORD = 300;
  private static final int HEAP_PER_REJECTION = 700;
  private static final int LONGEST_YEAR = "2019.0".length();

  private final Found found;
  private final FileRule rule;
  private final ReadOptions options;
  private final HeapBudget budget;
  private final Companions companions;
  private final Ledger ledger;
  private final List<Integer> others;
  private final Map<InputKind<?>, Settlement<?>> stated = new LinkedHashMap<>();
  private final Mentions mentions = new Mentions();
  private final List<Table<?>> tables = new ArrayList<>();
  private DecimalMark mark = DecimalMark.LIKELY_POINT;
  private Fate row = new Fate(0, 0);
  private long rest;
  private boolean subtotal;
  private int unpaid;

  TableReader(Found found, ReadOptions options, HeapBudget budget, Companions companions) {
    this.found = found;
    this.rule = found.shape().rule();
    this.options = options;
    this.budget = budget;
    this.companions = companions;
    this.ledger = new Ledger(found);
    this.others = found.shape().others(found.header());
  }

  boolean is(Trait trait) {
    return found.reading().is(trait);
  }

  void read() {
    long before = budget.spent();
    try {
      DecimalMark named = rule.decimalMark() != null ? rule.decimalMark() : options.decimalMark();
      mark = named != null ? named : Marks.of(found);
      settlement(found.reading().kind());
      found.reading().rows().start(this);
      int headerBytes = found.sheet().original(found.line().first(), found.line().last()).length;
      Sheet.Cursor lines = found.sheet().below(found.line());
      for (Line line = lines.next(); line != null; line = lines.next()) {
        read(line, lines);
        ledger.add(row);
        budget.spend(
            HEAP_PER_ROW
                + (long) HEAP_PER_RECORD * unpaid
                + (row.isRejected() ? HEAP_PER_REJECTION + 2L * headerBytes : 0));
        unpaid = 0;
      }
      remarkOnUnusedRule();
    } catch (BadInput e) {
      stated.clear();
      ledger.refuse(e);
      budget.returnTo(before);
    }
  }

  private void read(Line line, Sheet.Cursor lines) {
    row = new Fate(line.first(), line.last());
    RowShape shape = found.shape();
    String filler = shape.filler(line);
    if (filler != null) {
      row.skip(filler);
      return;
    }
    try {
      shape.require(line, found.header());
      if (shape.isWanted(line)) {
        found.reading().rows().read(cells(line), this);
      } else {
        row.skip("left out by the mapping");
      }
    } catch (BadInput e) {
      row.reject(e);
    }
    if (row.isRejected() && !row.isUsed()) {
      String excuse = shape.excuse(line);
      if (excuse != null) {
        row.excuse(excuse);
      } else if (line.last() > line.first() + (shape.fits(line) ? 1 : 0)) {
        // A stray quote swallows the lines after it. They may be good, so they get their own turn.
        // Two lines that make one row of the right width are more likely a cell with a line break.
        BadInput problem = row.problem().withHint("is a quote left open?");
        row = new Fate(line.first(), line.first());
        row.reject(problem);
        lines.resumeAfter(line.first());
      }
    }
  }

  /** The line's cells as the layout is to see them. It also notes what sets the row apart. */
  private List<String> cells(Line line) throws BadInput {
    List<String> cells = found.shape().cells(line);
    for (int i = 0; i < cells.size(); i++) {
      if (cells.get(i).indexOf(TextFile.UNDECODABLE) >= 0) {
        throw new BadInput(
            RejectionCause.UNDECODABLE,
            "the line is not in the encoding that the file was read in; name the right one, as in"
                + " --encoding windows-1250");
      } else if (cells.get(i).equals(Line.NESTED) && found.header().isTaken(i)) {
        throw new BadInput(
            RejectionCause.MALFORMED,
            BadInput.quote(found.shape().headings().get(i))
                + " is an object or a list, not one value");
      }
    }
    for (int i = 0; !line.numbers().isEmpty() && i < found.reading().figures().size(); i++) {
      int at = found.reading().figures().get(i).index();
      if (at >= 0 && line.numbers().get(at)) {
        cells.set(at, mark.respell(cells.get(at)));
      }
    }
    rest = 0;
    subtotal = false;
    for (int i : others) {
      rest = mix(rest, cells.get(i));
      subtotal |= Reasons.isTotal(cells.get(i));
    }
    // A layout that sums may make one key of several cells, so there only the same cells are a
    // repeat.
    for (int i = 0; is(Trait.SUMS) && i < cells.size(); i++) {
      rest = mix(rest, cells.get(i));
    }
    return cells;
  }

  /** A step of the 64-bit FNV-1a hash, with the length to mark where the cell ends. */
  private static long mix(long hash, String cell) {
    long prime = 0x100000001b3L;
    long mixed = (hash ^ (cell.length() + 1)) * prime;
    for (int i = 0; i < cell.length(); i++) {
      mixed = (mixed ^ cell.charAt(i)) * prime;
    }
    return mixed;
  }

  private void remarkOnUnusedRule() {
    Stream.concat(rule.columns().keySet().stream(), rule.constants().keySet().stream())
        .filter(
            column -> stated.keySet().stream().noneMatch(kind -> kind.columns().contains(column)))
        .filter(column -> !found.header().isTaken(found.shape().keys().indexOf(Header.key(column))))
        .forEach(column -> remark("the mapping's " + column + " has no use in such a table"));
    if (rule.holds() != null && !found.header().hints().holdsUsed()) {
      remark("the mapping's holds has no use in such a table");
    }
  }

  @Override
  public void add(InputKind<?> kind, Map<String, String> cells) {
    cells.putAll(rule.constants());
    for (String key : KEYS) {
      if (Reasons.isTotal(cells.getOrDefault(key, ""))) {
        row.skip(Reasons.TOTAL);
        return;
      }
    }
    // Two months of one year are different rows, though their records may be alike.
    String year = cells.getOrDefault("year", "");
    long apart =
        year.length() > LONGEST_YEAR && kind.equals(InputKinds.LANDINGS) ? mix(rest, year) : rest;
    try {
      settlement(kind).add(new Row(cells, mark), row, apart, subtotal);
      unpaid++;
    } catch (BadInput e) {
      boolean several = found.reading().figures().size() > 1 && !found.reading().layout().isEmpty();
      row.reject(
          several && String.valueOf(e.getMessage()).matches("(tonnes|value) .*")
              ? e.withHint(where(cells))
              : e);
    }
  }

  private static String where(Map<String, String> cells) {
    String stock = cells.getOrDefault("stock", "");
    return "it is the figure "
        + (stock.isEmpty() ? "" : "of " + BadInput.quote(stock) + " ")
        + "for "
        + BadInput.quote(cells.getOrDefault("year", ""));
  }

  @SuppressWarnings("unchecked") // Each settlement is filed under its own kind.
  private <T extends SpecificRecord> Settlement<T> settlement(InputKind<T> kind) {
    return (Settlement<T>) stated.computeIfAbsent(kind, absent -> new Settlement<>(kind));
  }

  @Override
  public void mention(Map<String, String> species) {
    if (row.isUsed()) {
      mentions.add(species);
    }
  }

  @Override
  public void skip(String reason) {
    row.skip(reason);
  }

  @Override
  public void reject(BadInput problem) {
    row.reject(problem);
  }

  @Override
  public void remark(String remark) {
    ledger.remark(remark);
  }

  @Override
  public DecimalMark mark() {
    return mark;
  }

  @Override
  public void scan(Consumer<List<String>> each) throws BadInput {
    Sheet.Cursor lines = found.sheet().below(found.line());
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (found.shape().fits(line)
          && found.shape().isWanted(line)
          && found.shape().filler(line) == null) {
        each.accept(found.shape().cells(line));
      }
    }
  }

  @Override
  public void leave(Object note) {
    companions.leave(found.sheet().place(), List.of(note));
  }

  @Override
  public <T> List<T> beside(Class<T> type) {
    List<Place> places = companions.beside(found.sheet().place(), type);
    places.forEach(place -> remark("read together with " + place.source()));
    return places.stream().flatMap(place -> companions.things(place, type).stream()).toList();
  }

  /** Gives each landing its stock, and leaves out those that others hold. */
  void group(StockMaker stocks) {
    if (stated.containsKey(InputKinds.LANDINGS)) {
      settlement(InputKinds.LANDINGS)
          .rework(all -> stocks.group(all, found.reading(), this::remark));
    }
  }

  /** Makes one record of each fact. All tables must have been grouped. */
  void settle(StockMaker stocks) {
    String source = found.sheet().place().source();
    if (stated.containsKey(InputKinds.LANDINGS)) {
      settlement(InputKinds.LANDINGS).rework(stocks::withoutIncluded);
    }
    boolean sums = options.sumRows() || rule.sumRows() || is(Trait.SUMS);
    for (Settlement<?> settlement : stated.values()) {
      Table<?> table = settlement.settle(source, sums, this::remark);
      tables.add(table);
      if (is(Trait.PLAIN) && table.kind().equals(InputKinds.LANDINGS)) {
        companions.leave(found.sheet().place(), table.records());
      }
    }
    if (!stated.isEmpty() && !mentions.species().isEmpty()) {
      tables.add(new Table<>(source, InputKinds.SPECIES, mentions.species()));
    }
    stated.clear();
  }

  List<Table<?>> tables() {
    return tables;
  }

  List<Rejection> rejections() {
    return ledger.rejections();
  }

  Account account() {
    return ledger.account(tables);
  }
}
