package io.catchflow.readers.files;

import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.kinds.Table;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.grids.SpatialFiles;
import io.catchflow.readers.layouts.Reading.Trait;
import io.catchflow.readers.sheets.HeapBudget;
import io.catchflow.readers.sheets.Place;
import io.catchflow.readers.sheets.Sheet;
import io.catchflow.readers.sheets.Sheets;
import io.catchflow.schemas.Rejection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** One reading of some files: finds their tables, then reads those in the order that they need. */
final class Intake {
  /** A file of any other name may be a README that quotes a header, so it may have no titles. */
  private static final Pattern TABLE_NAME =
      Pattern.compile("(?is).*\\.(csv|tsv|xlsx|xlsm|jsonl|ndjson|zip|gz)");

  private static final int PEEK_ABOVE_BYTES = 1024 * 1024;

  private final HeaderSearch search;
  private final ReadOptions options;
  private final HeapBudget budget = new HeapBudget();
  private final Companions companions;
  private final List<TableReader> readers = new ArrayList<>();
  private final List<Account> passed = new ArrayList<>();
  private final List<Rejection> rejections = new ArrayList<>();

  Intake(HeaderSearch search, ReadOptions options) {
    this.search = search;
    this.options = options;
    this.companions = new Companions(search.names());
  }

  /** Notes a file that is to be opened, since its name may say what another holds. */
  void expect(Path file) {
    Place place = Place.of(file);
    if (isTableName(place) || place.name().matches("(?is).*\\.(txt|dat)")) {
      search.names().add(place);
    }
  }

  /**
   * Finds a file's tables.
   *
   * @param named whether the user named it, so that it is an error if it holds none
   */
  void open(Path file, boolean named) throws IOException {
    Place place = Place.of(file);
    if (!named && !Files.isRegularFile(file)) {
      passed.add(Account.passed(place, "only a folder's own files are read"));
      return;
    }
    long before = budget.spent();
    int found = readers.size();
    try {
      if (named || isWorthOpening(place)) {
        open(Sheets.open(file, options::encodingOf, budget), place, named);
      } else {
        passed.add(unknown(place));
      }
    } catch (BadInput e) {
      refuse(place, e, named);
    }
    if (readers.size() == found) {
      budget.returnTo(before);
    }
  }

  private boolean isWorthOpening(Place place) throws IOException, BadInput {
    if (Files.size(place.file()) <= PEEK_ABOVE_BYTES) {
      return true;
    }
    Optional<Sheet> top = Sheets.peek(place.file(), options.encodingOf(place));
    return top.isEmpty()
        ? isTableName(place)
        : isTableName(place) || search.find(top.get(), false, false).isPresent();
  }

  private void open(Sheets sheets, Place file, boolean named) throws BadInput {
    sheets.passed().forEach((place, reason) -> passed.add(Account.passed(place, reason)));
    int before = readers.size() + rejections.size();
    sheets.all().forEach(sheet -> search.names().add(sheet.place()));
    for (Sheet sheet : sheets.all()) {
      Place place = sheet.place();
      boolean itself = named && place.path().equals(file.path());
      try {
        Optional<Found> found = search.find(sheet, itself || isTableName(place), itself);
        if (found.isPresent()) {
          readers.add(new TableReader(found.get(), options, budget, companions));
        } else if (named && place.isWholeFile()) {
          rejections.add(
              search
                  .unknownLayout(List.of(sheet))
                  .at(place.source(), 1, sheet.original(1, 1), new byte[0]));
        } else {
          passed.add(unknown(place));
        }
      } catch (BadInput e) {
        refuse(place, e, itself);
      }
    }
    if (named && readers.size() + rejections.size() == before) {
      refuse(file, search.unknownLayout(sheets.all()), true);
    }
  }

  /**
   * A file that is not named, nor named as a table, may well be damaged or huge and none of ours.
   */
  private void refuse(Place place, BadInput problem, boolean named) {
    if (named || isTableName(place)) {
      rejections.add(problem.at(place.source(), 1, new byte[0], new byte[0]));
    } else {
      passed.add(Account.passed(place, String.valueOf(problem.getMessage())));
    }
  }

  private static boolean isTableName(Place place) {
    return TABLE_NAME.matcher(place.name()).matches();
  }

  private static Account unknown(Place place) {
    String hint =
        place.name().endsWith(".toml")
            ? "; a mapping file is read only if --mapping names it"
            : isTableName(place) && place.isWholeFile()
                ? "; 'catchflow check' on it says what it lacks"
                : "";
    return Account.passed(place, "its header is of no known kind" + hint);
  }

  InputFiles read(List<SpatialFiles.Source> spatial) {
    StockMaker stocks = new StockMaker(options.mapping());
    List<TableReader> early =
        readers.stream()
            .filter(r -> !r.is(Trait.LAST))
            .sorted(Comparator.comparing(r -> !r.is(Trait.FIRST)))
            .toList();
    early.forEach(TableReader::read);
    early.forEach(reader -> reader.group(stocks));
    early.forEach(reader -> reader.settle(stocks));
    for (TableReader reader : readers) {
      if (reader.is(Trait.LAST)) {
        reader.read();
        reader.settle(stocks);
      }
    }
    List<Table<?>> tables = new ArrayList<>();
    List<Account> accounts = new ArrayList<>(passed);
    List<LostRows.Loss> losses = new ArrayList<>();
    for (TableReader reader : readers) {
      reader.requireUse();
      losses.addAll(reader.losses());
      tables.addAll(reader.tables());
      rejections.addAll(reader.rejections());
      accounts.add(reader.account());
    }
    tables.sort(Comparator.comparingInt(table -> InputKinds.all().indexOf(table.kind())));
    List<String> warnings = new ArrayList<>(Overlaps.notices(tables));
    warnings.addAll(UnnamedStocks.notices(tables));
    LostRows.flag(tables, losses);
    warnings.addAll(search.unusedHints());
    warnings.addAll(stocks.unusedRules());
    return new InputFiles(tables, spatial, rejections, accounts, warnings);
  }
}
