package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.headings.Label;
import io.catchflow.readers.headings.Quantity;
import io.catchflow.readers.mapping.Arrangement;
import io.catchflow.readers.mapping.Choices;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Weighs the readings of a table's columns of catch: one catch, the parts of one, or several
 * stocks. The user's word decides first, then the headings, then the arithmetic. Where those leave
 * two readings with different totals, the table is refused.
 */
final class CatchColumns {
  /** A subtotal is looked for among so many columns before it. */
  private static final int LONGEST_RUN = 12;

  /**
   * One catch, by year.
   *
   * @param stock empty for that of the row
   * @param reporter likewise
   * @param type empty for that of the row, or landings
   * @param wholes its column, in each unit that the table has it in; where none has a figure, the
   *     parts are added up
   */
  record Catch(
      String stock,
      String reporter,
      String type,
      List<HeadedColumn> wholes,
      List<HeadedColumn> parts) {
    Stream<HeadedColumn> measures() {
      return Stream.concat(wholes.stream(), parts.stream());
    }

    /** The columns that give it in a row. */
    List<HeadedColumn> in(List<String> row) {
      for (HeadedColumn whole : wholes) {
        if (!Row.isNoValue(whole.column().of(row))) {
          return List.of(whole);
        }
      }
      return parts.isEmpty() ? wholes.subList(0, 1) : parts;
    }
  }

  private final Header header;
  private final KeyColumns keys;
  private final Arithmetic arithmetic;
  private final List<String> remarks;
  private final List<Catch> catches = new ArrayList<>();

  private CatchColumns(
      Header header, KeyColumns keys, List<HeadedColumn> measures, List<String> remarks) {
    this.header = header;
    this.keys = keys;
    this.arithmetic = new Arithmetic(header, measures);
    this.remarks = remarks;
  }

  static List<Catch> weigh(
      Header header, KeyColumns keys, List<HeadedColumn> measures, List<String> remarks)
      throws BadInput {
    CatchColumns columns = new CatchColumns(header, keys, measures, remarks);
    columns.weigh(measures);
    return columns.catches;
  }

  private void weigh(List<HeadedColumn> all) throws BadInput {
    List<HeadedColumn> main = where(all, HeadedColumn::isMain);
    List<HeadedColumn> open = where(all, measure -> !measure.label().isBare());
    Arrangement told =
        open.isEmpty() || keys.areOwn() ? null : header.hints().columnsAre().orElse(null);
    if (!main.isEmpty() && told == null) {
      requireNoRivals(main.get(0), where(open, measure -> measure.quantity() == Quantity.UNSTATED));
      addStock(
          "",
          "",
          where(
              all, m -> m.isMain() || (m.quantity().saysCatch() && m.label().subject().isEmpty())));
      return;
    }
    List<HeadedColumn> bare = new ArrayList<>(where(all, measure -> measure.label().isBare()));
    List<HeadedColumn> columns = new ArrayList<>(open);
    for (HeadedColumn measure : main) {
      if (told == Arrangement.PARTS
          && !measure.label().total()
          && !arithmetic.isSum(measure, open).suggests()) {
        bare.remove(measure);
        columns.add(measure);
      }
    }
    add(
        told != null ? told : arrangement(columns, where(bare, HeadedColumn::isBareTotal)),
        columns,
        bare);
  }

  /** Takes the columns that name a stock or a part, and those that name neither. */
  private void add(Arrangement arrangement, List<HeadedColumn> columns, List<HeadedColumn> bare)
      throws BadInput {
    if (arrangement == Arrangement.STOCKS) {
      addStocks(withoutSums(columns));
    } else if (arrangement == Arrangement.REPORTERS && isAllOf(bare, columns)) {
      for (List<HeadedColumn> group : bySubject(withoutSums(columns))) {
        addStock("", id(group), group);
      }
      remarks.add(
          "read as reporters of one stock: "
              + HeadedColumn.quoted(columns)
              + "; if they are stocks, give --columns-are stocks");
    } else {
      boolean oneSubject = bySubject(columns).size() == 1;
      columns.forEach(
          measure -> bare.add(oneSubject && !measure.isMain() ? measure : measure.asPart()));
      addStock("", "", bare);
    }
  }

  /** Beside a column of catch, other figures are of no account, unless they could be the stocks. */
  private void requireNoRivals(HeadedColumn main, List<HeadedColumn> others) throws BadInput {
    if (others.isEmpty() || keys.areOwn()) {
      return;
    }
    boolean addUp = arithmetic.isSum(main, others).suggests();
    if (addUp
        && main.label().total()
        && !keys.nameAStock()
        && others.stream().noneMatch(m -> m.label().isPart() || m.label().isCountry())) {
      throw undecided(others);
    } else if (!addUp) {
      remarks.add(
          "%s is the catch; --columns-are parts would add %s to it, and the word index in a heading makes a column an index"
              .formatted(main.quoted(), HeadedColumn.quoted(others)));
    }
  }

  private Arrangement arrangement(List<HeadedColumn> columns, List<HeadedColumn> totals)
      throws BadInput {
    List<HeadedColumn> telling = where(columns, measure -> !measure.label().isRemainder());
    long parts = telling.stream().filter(measure -> measure.label().isPart()).count();
    long countries =
        telling.size() < 2
            ? 0
            : telling.stream().filter(measure -> measure.label().isCountry()).count();
    if (parts + countries == telling.size() || header.hints().isOfOneStock()) {
      return countries == telling.size() && countries > 0 && !keys.has("reporter")
          ? Arrangement.REPORTERS
          : Arrangement.PARTS;
    } else if (parts + countries == 0 && !keys.nameAStock()) {
      return Arrangement.STOCKS;
    }
    boolean addUp = !totals.isEmpty() && arithmetic.isSum(totals.get(0), columns).suggests();
    boolean oneCatch =
        bySubject(columns).size() == 1 && columns.stream().allMatch(m -> m.quantity().saysCatch());
    if (oneCatch || (addUp && (keys.nameAStock() || 2 * (parts + countries) >= telling.size()))) {
      return Arrangement.PARTS;
    }
    throw undecided(columns);
  }

  private static BadInput undecided(List<HeadedColumn> columns) {
    return new BadInput(
        RejectionCause.UNKNOWN_LAYOUT,
        "the columns %s could be stocks, or parts of one stock's catch; say which with --columns-are stocks or --columns-are parts, and leave any other out with --ignore-column"
            .formatted(HeadedColumn.quoted(columns)));
  }

  /** Whether no total says that there is more catch than the columns'. */
  private boolean isAllOf(List<HeadedColumn> bare, List<HeadedColumn> columns) throws BadInput {
    for (HeadedColumn measure : bare) {
      if (measure.quantity() == Quantity.DISCARDS
          || arithmetic.isSum(measure, columns).misses() > 0) {
        return false;
      }
    }
    return true;
  }

  private void addStocks(List<HeadedColumn> columns) throws BadInput {
    Set<String> ids = new HashSet<>();
    for (List<HeadedColumn> group : bySubject(columns)) {
      if (!ids.add(id(group))) {
        throw Header.twice(id(group));
      }
      addStock(id(group), "", group);
    }
    if (ids.size() > 1) {
      remarks.add(
          "each column is taken for a stock; if they are parts of one, give --columns-are parts");
    }
  }

  /** A heading that stands alone is an id as it is written. */
  private static String id(List<HeadedColumn> group) {
    HeadedColumn first = group.get(0);
    boolean asWritten =
        first.label().subject().isEmpty() || (group.size() == 1 && !first.quantity().saysCatch());
    return asWritten ? first.label().name() : first.label().subject();
  }

  private static List<List<HeadedColumn>> bySubject(List<HeadedColumn> columns) {
    Map<String, List<HeadedColumn>> groups = new LinkedHashMap<>();
    for (HeadedColumn measure : columns) {
      Label label = measure.label();
      String subject = label.subject().isEmpty() ? label.name() : label.subject();
      groups.computeIfAbsent(subject, none -> new ArrayList<>()).add(measure);
    }
    return List.copyOf(groups.values());
  }

  /** Adds a stock's landings, discards and stated total, each from its column or its parts. */
  private void addStock(String stock, String reporter, List<HeadedColumn> measures)
      throws BadInput {
    Set<Quantity> stated =
        measures.stream().map(HeadedColumn::quantity).collect(Collectors.toSet());
    boolean byType =
        (stated.contains(Quantity.DISCARDS)
                || stated.containsAll(Set.of(Quantity.LANDINGS, Quantity.CATCH)))
            && !stated.contains(Quantity.TONNES)
            && !keys.has("type");
    Map<String, List<HeadedColumn>> types = new LinkedHashMap<>();
    for (HeadedColumn measure : measures) {
      if (byType || measure.quantity() != Quantity.DISCARDS) {
        types.computeIfAbsent(byType ? type(measure) : "", none -> new ArrayList<>()).add(measure);
      }
    }
    for (Map.Entry<String, List<HeadedColumn>> type : types.entrySet()) {
      List<HeadedColumn> wholes =
          RivalColumns.best(
              where(type.getValue(), measure -> measure.label().part().isEmpty()),
              arithmetic,
              remarks);
      List<HeadedColumn> parts =
          withoutSums(where(type.getValue(), measure -> !measure.label().part().isEmpty()));
      compare(wholes.isEmpty() ? null : wholes.get(0), parts, stock.isEmpty());
      catches.add(new Catch(stock, reporter, type.getKey(), wholes, parts));
    }
  }

  private static String type(HeadedColumn measure) {
    if (measure.quantity() == Quantity.DISCARDS) {
      return "discarded";
    }
    boolean isAll = measure.quantity() == Quantity.CATCH || measure.isBareTotal();
    return isAll && measure.label().part().isEmpty() ? "total" : "landed";
  }

  private void compare(@Nullable HeadedColumn whole, List<HeadedColumn> parts, boolean alone)
      throws BadInput {
    Set<String> seen = new HashSet<>();
    for (HeadedColumn part : parts) {
      if (!seen.add(Header.key(part.label().name()))) {
        throw Header.twice(part.heading());
      }
    }
    if (whole == null && parts.size() > 1) {
      remarks.add(
          "added up as parts of one stock: "
              + HeadedColumn.quoted(parts)
              + (alone ? "; if they are stocks, give --columns-are stocks" : ""));
    } else if (whole != null && !parts.isEmpty()) {
      SumEvidence sum = arithmetic.isSum(whole, parts);
      if (sum.misses() > 0 && !sum.suggests() && !whole.label().total()) {
        throw new BadInput(
            RejectionCause.UNKNOWN_LAYOUT,
            "%s is not the sum of %s, and may or may not hold it; add them up with --columns-are parts, or give %s"
                .formatted(
                    whole.quoted(),
                    HeadedColumn.quoted(parts),
                    Choices.ignoring(parts.get(0).heading())));
      }
      remarks.add(
          "%s is read as the total of %s%s"
              .formatted(
                  whole.quoted(),
                  HeadedColumn.quoted(parts),
                  sum.misses() == 0
                      ? ""
                      : "; rows in which they add up to another figure: " + sum.misses()));
    }
  }

  /** Without the columns that are the sum of all the others, or of those just before them. */
  private List<HeadedColumn> withoutSums(List<HeadedColumn> columns) throws BadInput {
    List<HeadedColumn> kept = new ArrayList<>(columns);
    if (columns.size() < 3 || columns.stream().allMatch(m -> m.label().isAge())) {
      return kept;
    }
    HeadedColumn largest = arithmetic.largest(columns);
    for (HeadedColumn measure : columns) {
      int at = kept.indexOf(measure);
      List<List<HeadedColumn>> runs = new ArrayList<>();
      for (int from = at - 2; from >= Math.max(0, at - LONGEST_RUN); from--) {
        runs.add(kept.subList(from, at));
      }
      if (measure.equals(largest)) {
        runs.add(where(kept, other -> !other.equals(measure)));
      }
      if (isSumOfAny(measure, runs)) {
        kept.remove(at);
      }
    }
    return kept;
  }

  private boolean isSumOfAny(HeadedColumn measure, List<List<HeadedColumn>> runs) throws BadInput {
    for (List<HeadedColumn> run : runs) {
      SumEvidence sum = arithmetic.isSum(measure, run);
      // The total of a stock stays with that stock's parts.
      if (!sum.suggests()
          || (!measure.label().subject().isEmpty()
              && measure.label().subject().equals(run.get(0).label().subject()))) {
        continue;
      } else if (header.hints().keepsTotals()) {
        return false;
      } else if (sum.proves() || measure.label().total()) {
        remarks.add(
            "%s is left out as the sum of %s; --keep-totals keeps it"
                .formatted(measure.quoted(), HeadedColumn.quoted(run)));
        return true;
      }
      remarks.add(
          "%s equals the sum of %s, which may be chance; if it is their total, give %s"
              .formatted(
                  measure.quoted(), HeadedColumn.quoted(run), Choices.ignoring(measure.heading())));
    }
    return false;
  }

  static List<HeadedColumn> where(List<HeadedColumn> measures, Predicate<HeadedColumn> test) {
    return measures.stream().filter(test).toList();
  }
}
