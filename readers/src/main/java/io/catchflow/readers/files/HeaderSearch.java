package io.catchflow.readers.files;

import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.layouts.Body;
import io.catchflow.readers.layouts.Header;
import io.catchflow.readers.layouts.Hints;
import io.catchflow.readers.layouts.Layout;
import io.catchflow.readers.layouts.Layouts;
import io.catchflow.readers.layouts.Reading;
import io.catchflow.readers.layouts.Reasons;
import io.catchflow.readers.layouts.SheetNames;
import io.catchflow.readers.mapping.Choices;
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
import org.jspecify.annotations.Nullable;

/** Looks among a sheet's first lines for the header of a layout. Any lines above it are titles. */
final class HeaderSearch {
  private static final int MAX_TITLE_LINES = 20;

  private record Candidate(
      Line line,
      boolean joined,
      RowShape shape,
      List<List<String>> samples,
      Body body,
      List<String> titles) {}

  private final List<List<Layout>> rounds;
  private final @Nullable InputKind<?> onlyKind;
  private final ReadOptions options;
  private final SheetNames names = new SheetNames();
  private final Set<FileRule> usedRules = new HashSet<>();
  private final List<Found> found = new ArrayList<>();

  private HeaderSearch(
      List<List<Layout>> rounds, @Nullable InputKind<?> onlyKind, ReadOptions options) {
    this.rounds = rounds;
    this.onlyKind = onlyKind;
    this.options = options;
  }

  static HeaderSearch forAnyLayout(ReadOptions options) {
    return new HeaderSearch(List.of(Layouts.NAMED, Layouts.SHAPED), null, options);
  }

  /** The hints on catch are not for such a table. */
  static HeaderSearch forKind(InputKind<?> kind, ReadOptions options) {
    return new HeaderSearch(
        List.of(List.of(Layouts.of(kind))),
        kind,
        new ReadOptions(options.encoding(), options.decimalMark(), options.sumRows()));
  }

  SheetNames names() {
    return names;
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
    List<List<Candidate>> candidates = new ArrayList<>();
    List<Line> top = sheet.top(titled || meant ? MAX_TITLE_LINES + 1 : 1);
    for (List<Layout> layouts : rounds) {
      for (int i = 0; i < top.size(); i++) {
        if (i == candidates.size()) {
          candidates.add(candidates(sheet, top, top.get(i)));
        }
        for (Candidate candidate : candidates.get(i)) {
          // Its lower row might pass for a header by itself, so a joined one is tried in every way
          // at once.
          List<Layout> tried =
              candidate.joined() ? rounds.stream().flatMap(List::stream).toList() : layouts;
          Optional<Found> header = tryAll(tried, sheet, candidate, meant);
          if (header.isPresent()) {
            usedRules.add(rule);
            found.add(header.get());
            return header;
          }
        }
      }
    }
    if (!rule.equals(FileRule.NONE) && !rule.headings().isEmpty() && sheet.place().isWholeFile()) {
      usedRules.add(rule);
      if (candidates.stream()
          .flatMap(List::stream)
          .anyMatch(candidate -> candidate.shape().fitsRule())) {
        throw unknownLayout(List.of(sheet));
      }
      throw new BadInput(
          RejectionCause.UNKNOWN_LAYOUT,
          "no header has all the headings that the mapping names: "
              + Reasons.listed(rule.headings()));
    }
    return Optional.empty();
  }

  /** The header that the line makes with the next, if any, and the line by itself. */
  private List<Candidate> candidates(Sheet sheet, List<Line> top, Line line) {
    List<Candidate> candidates = new ArrayList<>();
    HeaderLines.joined(sheet, line)
        .ifPresent(both -> candidates.add(candidate(sheet, top, both, true)));
    candidates.add(candidate(sheet, top, HeaderLines.withRowNames(sheet, line), false));
    return candidates;
  }

  private Candidate candidate(Sheet sheet, List<Line> top, Line line, boolean joined) {
    Choices choices = options.choicesFor(sheet.place());
    RowShape shape =
        new RowShape(line, options.mapping().ruleFor(sheet.place()), choices.ignored());
    if (choices.fillDown()) {
      shape.fillDown();
    }
    List<List<String>> samples = new ArrayList<>();
    Sheet.Cursor below = shape.filling(sheet.justBelow(line));
    for (int i = 0; i < Body.SAMPLE && shape.fitsRule(); i++) {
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
    Body body = new Body(samples, each -> shape.scan(sheet.below(line), each));
    return new Candidate(line, joined, shape, samples, body, List.copyOf(titles.values()));
  }

  private Optional<Found> tryAll(
      List<Layout> layouts, Sheet sheet, Candidate candidate, boolean named) throws BadInput {
    RowShape shape = candidate.shape();
    if (!shape.fitsRule() || candidate.line().cells().isEmpty()) {
      return Optional.empty();
    }
    Place place = sheet.place();
    Holding holds =
        shape.rule().holds() != null
            ? shape.rule().holds()
            : options.holdsPattern(place).map(options.holds()::get).orElse(null);
    Hints.Told told = new Hints.Told(holds, options.unit(), options.choicesFor(place), named);
    for (Layout layout : layouts) {
      Header header =
          new Header(
              shape.headings(),
              shape.keys(),
              candidate.body(),
              new Hints(place, candidate.titles(), names, told));
      Optional<Reading> reading = layout.recognise(header);
      if (reading.isPresent()) {
        return Optional.of(
            new Found(
                sheet,
                candidate.line(),
                candidate.joined(),
                candidate.titles().size(),
                shape,
                header,
                reading.get()));
      }
    }
    return Optional.empty();
  }

  /**
   * The refusal of a file with these sheets, of which the one that is most like a table is
   * explained.
   */
  BadInput unknownLayout(List<Sheet> sheets) throws BadInput {
    UnknownTable likeliest = new UnknownTable(List.of(), List.of());
    Place place = null;
    for (Sheet sheet : sheets) {
      List<Line> top = sheet.top(MAX_TITLE_LINES + 1);
      for (Line line : top) {
        Candidate candidate = candidates(sheet, top, line).get(0);
        UnknownTable table = new UnknownTable(candidate.shape().headings(), candidate.samples());
        if (table.likeness() > likeliest.likeness()) {
          likeliest = table;
          place = sheet.place();
        }
      }
    }
    String why =
        place == null
            ? "it has no headings"
            : onlyKind == null ? likeliest.explain(place) : likeliest.found();
    String needs =
        onlyKind == null ? "" : "; %s need %s".formatted(onlyKind.name(), onlyKind.signature());
    return new BadInput(
        RejectionCause.UNKNOWN_LAYOUT, "no header of a known kind was found: " + why + needs);
  }

  /** What the user said that no table had a use for. All tables must have been read. */
  List<String> unusedHints() {
    Set<String> used = new HashSet<>();
    for (Found table : found) {
      used.addAll(table.usedFlags());
      options
          .holdsPattern(table.sheet().place())
          .filter(any -> table.usedFlags().contains("--holds"))
          .ifPresent(used::add);
    }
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
        .filter(pattern -> !used.contains(pattern))
        .forEach(
            pattern ->
                unused.add(
                    "--holds changed nothing for "
                        + BadInput.quote(pattern)
                        + ": no plain table has that name"));
    if (options.unit() != null && !used.contains("--unit")) {
      unused.add("--unit changed nothing: every table says what its unit is");
    }
    options.choices().flags().stream()
        .filter(flag -> !used.contains(flag))
        .forEach(flag -> unused.add(flag + " changed nothing: no table has a use for it"));
    return unused;
  }
}
