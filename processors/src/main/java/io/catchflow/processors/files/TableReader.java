package io.catchflow.processors.files;

import io.catchflow.processors.cleaning.BadInput;
import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.cleaning.DecimalMark;
import io.catchflow.processors.cleaning.InputKind;
import io.catchflow.processors.cleaning.Row;
import io.catchflow.processors.files.CsvLines.Line;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Reads the rows under a header. Each ends as a record, a repeat, part of a sum or a rejection. */
final class TableReader<T extends SpecificRecord> {
  private static final int MAX_LINES_NAMED = 5;

  /** Rows that share this state the same revision of the same fact. */
  private record Revision(@Nullable String stock, String identity, @Nullable Instant revisedAt) {}

  /** Rows that share this are repeats. */
  private record Content<T>(T record, List<String> ignoredCells) {}

  private record Parsed<T>(int firstLine, int lastLine, Content<T> content) {}

  private final String source;
  private final TextFile file;
  private final Header header;
  private final InputKind<T> kind;
  private final ReadOptions options;
  private final List<Rejection> rejections = new ArrayList<>();
  private int repeats;
  private int summed;

  TableReader(String source, TextFile file, Header header, InputKind<T> kind, ReadOptions options) {
    this.source = source;
    this.file = file;
    this.header = header;
    this.kind = kind;
    this.options = options;
  }

  Table<T> read(Findings findings) {
    List<T> records = new ArrayList<>();
    List<String> remarks = new ArrayList<>();
    try {
      Columns columns = new Columns(header);
      for (List<Parsed<T>> rows : parse(columns).values()) {
        resolve(rows).ifPresent(records::add);
      }
      if (!columns.ignoredHeadings().isEmpty()) {
        remarks.add("ignored the columns " + String.join(", ", columns.ignoredHeadings()));
      }
    } catch (BadInput e) {
      reject(e, header.line(), header.line());
    }
    remark(remarks, "title lines skipped", header.line() - 1);
    remark(remarks, "repeated rows", repeats);
    remark(remarks, "rows added to others", summed);
    remark(remarks, "rows rejected", rejections.size());
    remarks.add(0, "%s: read as %s; records: %s".formatted(source, kind.name(), records.size()));
    findings.notices().add(String.join("; ", remarks));
    rejections.sort(Comparator.comparingLong(Rejection::getLine));
    findings.rejections().addAll(rejections);
    return new Table<>(source, kind, records);
  }

  private static void remark(List<String> remarks, String what, int count) {
    if (count > 0) {
      remarks.add(what + ": " + count);
    }
  }

  private Map<Revision, List<Parsed<T>>> parse(Columns columns) {
    DecimalMark mark = options.decimalMark() != null ? options.decimalMark() : findMark();
    Map<Revision, List<Parsed<T>>> revisions = new LinkedHashMap<>();
    CsvLines lines = new CsvLines(file, header.separator(), header.line() + 1);
    for (Optional<Line> next = lines.next(); next.isPresent(); next = lines.next()) {
      Line line = next.get();
      if (columns.isFiller(line.cells()) && line.first() == line.last()) {
        continue;
      }
      try {
        requireDecoded(line);
        T record = kind.parse(new Row(columns.read(line.cells()), mark));
        Content<T> content = new Content<>(record, columns.rest(line.cells()));
        revisions
            .computeIfAbsent(
                new Revision(kind.stock(record), kind.identity(record), Cleaner.revisedAt(record)),
                revision -> new ArrayList<>(1))
            .add(new Parsed<>(line.first(), line.last(), content));
      } catch (BadInput e) {
        // A stray quote swallows the lines after it. They may be good, so they get their own turn.
        boolean spans = line.last() > line.first();
        reject(spans ? e.withHint("is a quote left open?") : e, line.first(), line.first());
        if (spans) {
          lines.resumeAfter(line.first());
        }
      }
    }
    return revisions;
  }

  private void requireDecoded(Line line) throws BadInput {
    for (String cell : line.cells()) {
      if (cell.indexOf(TextFile.UNDECODABLE) >= 0) {
        throw new BadInput(
            RejectionCause.UNDECODABLE,
            "the line is not %s; name the file's encoding, as in --encoding windows-1252"
                .formatted(file.charset()));
      }
    }
  }

  /** The mark that the file's numbers prove. A comma-separated file never gets a decimal comma. */
  private DecimalMark findMark() {
    List<Integer> numeric = new ArrayList<>();
    for (int i = 0; i < header.headings().size(); i++) {
      if (kind.column(header.headings().get(i))
          .filter(kind.numericColumns()::contains)
          .isPresent()) {
        numeric.add(i);
      }
    }
    Set<DecimalMark> proved = EnumSet.noneOf(DecimalMark.class);
    CsvLines lines = new CsvLines(file, header.separator(), header.line() + 1);
    for (Optional<Line> next = lines.next(); next.isPresent(); next = lines.next()) {
      List<String> cells = next.get().cells();
      for (int i : numeric) {
        if (i < cells.size()) {
          DecimalMark.provedBy(Row.trim(cells.get(i))).ifPresent(proved::add);
        }
      }
    }
    boolean commaSeparated = header.separator() == ',';
    if (proved.equals(Set.of(DecimalMark.COMMA))) {
      return commaSeparated ? DecimalMark.UNKNOWN : DecimalMark.COMMA;
    }
    if (proved.equals(Set.of(DecimalMark.POINT))) {
      return DecimalMark.POINT;
    }
    boolean pointIsUsual = commaSeparated || (header.separator() != ';' && proved.isEmpty());
    return pointIsUsual ? DecimalMark.LIKELY_POINT : DecimalMark.UNKNOWN;
  }

  /** The one record that rows for the same revision of a fact come to, unless they conflict. */
  private Optional<T> resolve(List<Parsed<T>> rows) {
    List<T> distinct =
        rows.size() == 1
            ? List.of(rows.get(0).content().record())
            : rows.stream().map(Parsed::content).distinct().map(Content::record).toList();
    Optional<T> sum = distinct.size() == 1 ? Optional.of(distinct.get(0)) : kind.sum(distinct);
    if (sum.isPresent() && (distinct.size() == 1 || options.sumRows())) {
      repeats += rows.size() - distinct.size();
      summed += distinct.size() - 1;
      return sum;
    }
    String lines =
        rows.stream()
            .limit(MAX_LINES_NAMED)
            .map(row -> Integer.toString(row.firstLine()))
            .collect(
                Collectors.joining(", ", "", rows.size() > MAX_LINES_NAMED ? " and more" : ""));
    BadInput conflict =
        new BadInput(
            RejectionCause.CONFLICT,
            "lines %s differ but state the same fact; %s"
                .formatted(
                    lines,
                    sum.isPresent()
                        ? "add them up with --sum-rows, or tell them apart by reporter or revisedAt"
                        : "keep one, or tell them apart by revisedAt (--sum-rows adds only figures"
                            + " of catch)"));
    rows.forEach(row -> reject(conflict, row.firstLine(), row.lastLine()));
    return Optional.empty();
  }

  private void reject(BadInput problem, int firstLine, int lastLine) {
    rejections.add(
        problem.at(
            source,
            firstLine,
            file.original(firstLine, lastLine),
            file.original(header.line(), header.line())));
  }
}
