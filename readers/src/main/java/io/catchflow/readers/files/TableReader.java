package io.catchflow.readers.files;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.Table;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.YearCell;
import io.catchflow.readers.layouts.Header;
import io.catchflow.readers.layouts.Reading.Trait;
import io.catchflow.readers.layouts.Reasons;
import io.catchflow.readers.layouts.Statements;
import io.catchflow.readers.mapping.FileRule;
import io.catchflow.readers.sheets.HeapBudget;
import io.catchflow.readers.sheets.Line;
import io.catchflow.readers.sheets.Place;
import io.catchflow.readers.sheets.Sheet;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Reads the rows under a header, through its layout. Each ends as used, skipped or rejected. */
final class TableReader implements Statements {
  private static final List<String> KEYS = List.of("stock", "species", "area", "reporter", "year");

  /** Roughly what is held until all files are read, as measured on the world's landings. */
  private static final int HEAP_PER_ROW = 50;

  private static final int HEAP_PER_RECORD = 300;
  private static final int HEAP_PER_REJECTION = 700;

  private final Found found;
  private final FileRule rule;
  private final ReadOptions options;
  private final HeapBudget budget;
  private final Companions companions;
  private final Ledger ledger;
  private final RowCells rowCells;
  private final Map<InputKind<?>, Settlement<?>> stated = new LinkedHashMap<>();
  private final Mentions mentions = new Mentions();
  private final List<Table<?>> tables = new ArrayList<>();
  private DecimalMark mark = DecimalMark.LIKELY_POINT;
  private RowOutcome row = new RowOutcome(0, 0);

  private int unpaid;
  private final LostRows lost = new LostRows();

  /** The row that is being tried only to learn whose it was, as it has been rejected. */
  private @Nullable RowOutcome probed;

  TableReader(Found found, ReadOptions options, HeapBudget budget, Companions companions) {
    this.found = found;
    this.rule = found.shape().rule();
    this.options = options;
    this.budget = budget;
    this.companions = companions;
    this.ledger = new Ledger(found);
    this.rowCells = new RowCells(found);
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
      Sheet.Cursor lines = found.shape().filling(found.sheet().below(found.line()));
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
    row = new RowOutcome(line.first(), line.last());
    RowShape shape = found.shape();
    String filler = shape.filler(line);
    if (filler != null) {
      row.skip(filler);
      return;
    }
    try {
      shape.require(line, found.header(), found.reading().figures());
      shape.unheaded(line, found.header()).forEach(ledger::ignoreUnheaded);
      if (shape.isWanted(line)) {
        found.reading().rows().read(rowCells.of(line, mark), this);
      } else {
        row.skip("left out by the mapping");
      }
    } catch (BadInput e) {
      row.reject(e);
      probe(line);
    }
    if (row.isRejected() && !row.isUsed()) {
      String excuse = shape.excuse(line);
      if (excuse != null) {
        row.excuse(excuse);
      } else if (line.last() > line.first() + (shape.fits(line) ? 1 : 0)) {
        // A stray quote swallows the lines after it. They may be good, so they get their own turn.
        // Two lines that make one row of the right width are more likely a cell with a line break.
        BadInput problem = row.problem().withHint("is a quote left open?");
        row = new RowOutcome(line.first(), line.first());
        row.reject(problem);
        lost.claim(row, Map.of(), false);
        lines.resumeAfter(line.first());
      }
    }
  }

  /** Lets the layout say what a line that does not fit would have stated. */
  private void probe(Line line) {
    RowOutcome rejected = row;
    probed = rejected;
    row = new RowOutcome(line.first(), line.last());
    try {
      found.reading().rows().read(found.shape().cells(line), this);
    } catch (BadInput e) {
      lost.claim(rejected, Map.of(), false);
    } finally {
      probed = null;
      row = rejected;
    }
  }

  private void remarkOnUnusedRule() {
    Stream.concat(rule.columns().keySet().stream(), rule.constants().keySet().stream())
        .filter(
            column -> stated.keySet().stream().noneMatch(kind -> kind.columns().contains(column)))
        .filter(column -> !found.header().isTaken(found.shape().keys().indexOf(Header.key(column))))
        .forEach(column -> remark("the mapping's " + column + " has no use in such a table"));
    if (rule.holds() != null && !found.usedFlags().contains("--holds")) {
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
    boolean isCatch = kind.equals(InputKinds.LANDINGS);
    if (probed != null) {
      claim(probed, kind, cells);
      return;
    }
    String year = cells.getOrDefault("year", "");
    if (year.length() > "yyyy".length()) {
      RowCells.simplifyYear(year, cells, isCatch, this);
    }
    long apart = isCatch ? rowCells.rest(year) : 0;
    try {
      if (settlement(kind)
              .add(new Row(cells, mark), row, apart, rowCells.isSubtotal(), cells.get(PART))
          instanceof Landing landing) {
        lost.follow(landing.getStock());
      }
      unpaid++;
    } catch (BadInput e) {
      row.reject(explained(e, cells));
      claim(row, kind, cells);
    }
  }

  private void claim(RowOutcome rejected, InputKind<?> kind, Map<String, String> cells) {
    if (kind.equals(InputKinds.LANDINGS) || kind.equals(InputKinds.SERIES)) {
      lost.claim(rejected, cells, kind.equals(InputKinds.LANDINGS));
    }
  }

  private BadInput explained(BadInput problem, Map<String, String> cells) {
    String reason = String.valueOf(problem.getMessage());
    if (reason.matches("(stock|year)(, or species and area,)? is needed")
        && !found.reading().layout().isEmpty()) {
      return problem.withHint(
          "if an empty cell repeats the one above, as a merged cell does, give --fill-down");
    }
    boolean several = found.reading().figures().size() > 1 && !found.reading().layout().isEmpty();
    return several && reason.matches("(tonnes|value) .*")
        ? problem.withHint(where(cells))
        : problem;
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
    return (Settlement<T>)
        stated.computeIfAbsent(kind, absent -> new Settlement<>(kind, lost::claim));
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
  public void reject(BadInput problem, Map<String, String> cells) {
    cells.putAll(rule.constants());
    int year = YearCell.number(cells.getOrDefault("year", ""));
    String stock = LostRows.stock(cells);
    row.reject(problem.about(stock.isEmpty() ? null : stock, year == 0 ? null : year, ""));
    lost.claim(probed != null ? probed : row, cells, !cells.containsKey("index"));
  }

  @Override
  public boolean isSet(String column) {
    return rule.constants().containsKey(column);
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
    found.shape().scan(found.sheet().below(found.line()), each);
  }

  @Override
  public void leave(Object note) {
    if (probed == null) {
      companions.leave(found.sheet().place(), List.of(note));
    }
  }

  @Override
  public void lend(Object note) {
    leave(note);
    row.use();
  }

  @Override
  public <T> List<T> borrow(Class<T> type) {
    return things(companions.borrow(found.sheet().place(), type), type);
  }

  @Override
  public Optional<String> soleStock() {
    return companions.soleStock(found.sheet().place());
  }

  @Override
  public <T> List<T> beside(Class<T> type) {
    return things(companions.beside(found.sheet().place(), type), type);
  }

  private <T> List<T> things(List<Place> places, Class<T> type) {
    if (places.size() == 1) {
      remark("read together with " + places.get(0).source());
    }
    return places.stream().flatMap(place -> companions.things(place, type).stream()).toList();
  }

  /** Gives each landing its stock, and leaves out those that others hold. */
  void group(StockMaker stocks) {
    if (stated.containsKey(InputKinds.LANDINGS)) {
      Totals sums = new Totals(found.reading(), found.header().hints(), this::remark, lost::claim);
      settlement(InputKinds.LANDINGS)
          .rework(
              all -> {
                List<Stated<Landing>> grouped =
                    stocks.group(sums.without(all), found.reading(), this::remark);
                lost.regroup(all, grouped);
                return grouped;
              });
    }
  }

  /** Makes one record of each fact. All tables must have been grouped. */
  void settle(StockMaker stocks) {
    String source = found.sheet().place().source();
    if (stated.containsKey(InputKinds.LANDINGS)) {
      settlement(InputKinds.LANDINGS).rework(stocks::withoutIncluded);
    }
    Settlement.Adding adding =
        is(Trait.SUMS)
            ? Settlement.Adding.DIFFERENT_ROWS
            : options.sumRows() || rule.sumRows()
                ? Settlement.Adding.ALL_ROWS
                : Settlement.Adding.PARTS;
    for (Settlement<?> settlement : stated.values()) {
      Table<?> table = settlement.settle(source, adding, this::remark);
      tables.add(table);
      if (is(Trait.WIDE)
          && table.kind().equals(found.reading().kind())
          && !table.records().isEmpty()) {
        remark("its stocks are " + Reasons.listed(stocksOf(table)));
      }
      if (is(Trait.PLAIN) && table.kind().equals(InputKinds.LANDINGS)) {
        companions.leave(found.sheet().place(), table.records());
      }
    }
    if (!stated.isEmpty() && !mentions.species().isEmpty()) {
      tables.add(new Table<>(source, InputKinds.SPECIES, mentions.species()));
    }
    stated.clear();
  }

  private static <T extends SpecificRecord> List<String> stocksOf(Table<T> table) {
    return table.records().stream()
        .map(record -> String.valueOf(table.kind().stock(record)))
        .distinct()
        .toList();
  }

  /**
   * Tells of choices that had no use, and refuses a table of errors that none has taken. All must
   * have been read.
   */
  void requireUse() {
    rule.choices().flags().stream()
        .filter(flag -> !found.usedFlags().contains(flag))
        .forEach(
            flag ->
                remark(
                    "the mapping's "
                        + flag.substring("--".length())
                        + " has no use in this table"));
    if (is(Trait.LENDS) && !companions.wasBorrowedFrom(found.sheet().place())) {
      ledger.refuse(
          new BadInput(
              RejectionCause.MISSING_FIELD,
              "this is taken for the errors of indices, which need their table with them, named"
                  + " alike as cpueNAME and seNAME are; if it is catch, give --holds landings"));
    }
  }

  List<LostRows.Loss> losses() {
    return lost.losses();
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
