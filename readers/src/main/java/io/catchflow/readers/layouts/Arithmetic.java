package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A table's figures as numbers, to see which columns are sums of which. */
final class Arithmetic {
  /** The sums in so many figures are those in all. */
  private static final int MOST_FIGURES = 200_000;

  private final Header header;
  private final List<HeadedColumn> measures;
  private @Nullable Map<Column, double[]> numbers;

  Arithmetic(Header header, List<HeadedColumn> measures) {
    this.header = header;
    this.measures = measures;
  }

  /** In tonnes where the heading has a unit, and NaN where a cell is no number. */
  double[] of(HeadedColumn measure) throws BadInput {
    if (numbers == null) {
      numbers = read();
    }
    return Objects.requireNonNull(numbers.get(measure.column()));
  }

  private Map<Column, double[]> read() throws BadInput {
    List<List<String>> rows = new ArrayList<>();
    header.scan(
        row -> {
          if ((long) rows.size() * measures.size() < MOST_FIGURES) {
            rows.add(measures.stream().map(measure -> measure.column().of(row)).toList());
          }
        });
    DecimalMark mark =
        rows.stream()
            .flatMap(List::stream)
            .flatMap(cell -> DecimalMark.provedBy(cell).stream())
            .findFirst()
            .orElse(DecimalMark.POINT);
    Map<Column, double[]> read = new HashMap<>();
    for (int i = 0; i < measures.size(); i++) {
      int at = i;
      double tonnes =
          MassUnit.tonnes(measures.get(i).label().unit()).map(BigDecimal::doubleValue).orElse(1.0);
      read.put(
          measures.get(i).column(),
          rows.stream().mapToDouble(row -> tonnes * number(row.get(at), mark)).toArray());
    }
    return read;
  }

  /** NaN if the cell is no number. */
  static double number(String cell, DecimalMark mark) {
    try {
      BigDecimal number = new Row(Map.of("figure", cell), mark).decimal("figure");
      return number == null ? Double.NaN : number.doubleValue();
    } catch (BadInput e) {
      return Double.NaN;
    }
  }

  SumEvidence isSum(HeadedColumn total, List<HeadedColumn> parts) throws BadInput {
    SumEvidence evidence = new SumEvidence();
    double[] totals = of(total);
    List<double[]> columns = new ArrayList<>();
    for (HeadedColumn part : parts) {
      columns.add(of(part));
    }
    for (int row = 0; row < totals.length; row++) {
      double sum = 0;
      double largest = 0;
      int figures = 0;
      for (double[] column : columns) {
        if (column[row] > 0) {
          sum += column[row];
          largest = Math.max(largest, column[row]);
          figures++;
        }
      }
      if (!Double.isNaN(totals[row])) {
        evidence.note(totals[row], sum, largest, figures);
      }
    }
    return evidence;
  }

  /** The column whose figures add up to most, which alone can be the sum of all the others. */
  HeadedColumn largest(List<HeadedColumn> some) throws BadInput {
    HeadedColumn largest = some.get(0);
    double most = 0;
    for (HeadedColumn measure : some) {
      double sum = Arrays.stream(of(measure)).filter(figure -> figure > 0).sum();
      if (sum > most) {
        most = sum;
        largest = measure;
      }
    }
    return largest;
  }
}
