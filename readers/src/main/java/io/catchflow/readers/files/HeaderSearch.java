package io.catchflow.readers.files;

import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.layouts.Header;
import io.catchflow.readers.layouts.Hints;
import io.catchflow.readers.layouts.Layout;
import io.catchflow.readers.layouts.Layouts;
import io.catchflow.readers.layouts.Reading;
import io.catchflow.readers.mapping.FileRule;
import io.catchflow.readers.mapping.Holding;
import io.catchflow.readers.sheets.Line;
import io.catchflow.readers.sheets.Place;
import io.catchflow.readers.sheets.Sheet;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Looks among a sheet's first lines for the header of a layout. Any lines above it are titles. */
final class HeaderSearch {
  private static final int MAX_TITLE_LINES = 20;
  private static final int SAMPLE_ROWS = 30;

  private record Candidate(
      Line line, RowShape shape, List<List<String>> samples, List<String> titles) {}

  private final List<List<Layout>> rounds;
  private final List<InputKind<?>> kinds;
  private final ReadOptions options;
  private final Set<FileRule> usedRules = new HashSet<>();
  private final Set<String> usedPatterns = new HashSet<>();
  private boolean unitUsed;

  private HeaderSearch(List<List<Layout>> rounds, List<InputKind<?>> kinds, ReadOptions options) {
    this.rounds = rounds;
    this.kinds = kinds;
    this.options = options;
  }

  static HeaderSearch forAnyLayout(ReadOptions options) {
    return new HeaderSearch(List.of(Layouts.NAMED, Layouts.SHAPED), InputKinds.all(), options);
  }

  /** The hints on catch are not for such a table. */
  static HeaderSearch forKind(InputKind<?> kind, ReadOptions options) {
    return new HeaderSearch(
        List.of(List.of(Layouts.of(kind))),
        List.of(kind),
        new ReadOptions(options.encoding(), options.decimalMark(), options.sumRows()));
  }

  /**
   * The first header.
   *
   * @param titled whether it may be below the first line
   * @param named whether the user named the file that the sheet is in
   * @throws BadInput if there is one under which no row can be read
   */
  Optional<Found> find(Sheet sheet, boolean titled, boolean named) throws BadInput {
    FileRule rule = options.mapping().ruleFor(sheet.place());
    boolean meant =
        named || !rule.equals(FileRule.NONE) || options.holdsPattern(sheet.place()).isPresent();
    List<Candidate> candidates = new ArrayList<>();
    List<Line> top = sheet.top(titled || meant ? MAX_TITLE_LINES + 1 : 1);
    for (List<Layout> layouts : rounds) {
      for (int i = 0; i < top.size(); i++) {
        if (i == candidates.size()) {
          candidates.add(candidate(sheet, top, top.get(i), rule));
        }
        Optional<Found> found = tryAll(layouts, sheet, candidates.get(i), meant);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    if (!rule.equals(FileRule.NONE) && !rule.headings().isEmpty() && sheet.place().isWholeFile()) {
      usedRules.add(rule);
      boolean headed = candidates.stream().anyMatch(candidate -> candidate.shape().fitsRule());
      throw headed
          ? unknownLayout(sheet.place())
          : new BadInput(
              RejectionCause.UNKNOWN_LAYOUT,
              rule.headings().stream()
                  .map(BadInput::quote)
                  .collect(
                      Collectors.joining(
                          ", ", "no header has all the headings that the mapping names: ", "")));
    }
    return Optional.empty();
  }

  private static Candidate candidate(Sheet sheet, List<Line> top, Line line, FileRule rule) {
    RowShape shape = new RowShape(line, rule);
    List<List<String>> samples = new ArrayList<>();
    Sheet.Cursor below = sheet.justBelow(line);
    for (int i = 0; i < SAMPLE_ROWS && shape.fitsRule(); i++) {
      Line next = below.next();
      if (next == null) {
        break;
      } else if (shape.fits(next) && !next.isBlank() && !(i == 0 && shape.takeUnits(next))) {
        samples.add(shape.cells(next));
      }
    }
    Map<Integer, String> titles = new TreeMap<>();
    top.stream()
        .filter(above -> above.first() < line.first() && !above.isBlank())
        .forEach(above -> titles.putIfAbsent(above.first(), String.join(" ", above.cells())));
    return new Candidate(line, shape, samples, List.copyOf(titles.values()));
  }

  private Optional<Found> tryAll(
      List<Layout> layouts, Sheet sheet, Candidate candidate, boolean named) throws BadInput {
    RowShape shape = candidate.shape();
    if (!shape.fitsRule() || candidate.line().cells().isEmpty()) {
      return Optional.empty();
    }
    FileRule rule = shape.rule();
    Optional<String> pattern = options.holdsPattern(sheet.place());
    Holding holds =
        rule.holds() != null ? rule.holds() : pattern.map(options.holds()::get).orElse(null);
    for (Layout layout : layouts) {
      Hints hints = new Hints(sheet.place(), candidate.titles(), holds, options.unit(), named);
      Header header = new Header(shape.headings(), shape.keys(), candidate.samples(), hints);
      Optional<Reading> reading = layout.recognise(header);
      if (reading.isPresent()) {
        usedRules.add(rule);
        unitUsed |= hints.unitUsed();
        pattern.filter(used -> hints.holdsUsed()).ifPresent(usedPatterns::add);
        return Optional.of(
            new Found(
                sheet, candidate.line(), candidate.titles().size(), shape, header, reading.get()));
      }
    }
    return Optional.empty();
  }

  BadInput unknownLayout(Place place) {
    String needs =
        kinds.stream()
            .map(kind -> kind.name() + " need " + kind.signature())
            .collect(Collectors.joining("; "));
    String hint =
        kinds.size() > 1 && options.mapping().ruleFor(place).equals(FileRule.NONE)
            ? "; name other headings in a --mapping file, or say what a bare value is with --holds"
            : "";
    return new BadInput(
        RejectionCause.UNKNOWN_LAYOUT, "no header of a known kind was found: " + needs + hint);
  }

  /** What the user said that no table had a use for. */
  List<String> unusedHints() {
    List<String> unused = new ArrayList<>();
    options.mapping().files().stream()
        .filter(rule -> !usedRules.contains(rule))
        .forEach(
            rule ->
                unused.add(
                    "the mapping's [[file]] "
                        + BadInput.quote(rule.name())
                        + " fits no table that was read"));
    options.holds().keySet().stream()
        .filter(pattern -> !usedPatterns.contains(pattern))
        .forEach(
            pattern ->
                unused.add(
                    "--holds changed nothing for "
                        + BadInput.quote(pattern)
                        + ": no plain table has that name"));
    if (options.unit() != null && !unitUsed) {
      unused.add("--unit changed nothing: every table says what its unit is");
    }
    return unused;
  }
}
