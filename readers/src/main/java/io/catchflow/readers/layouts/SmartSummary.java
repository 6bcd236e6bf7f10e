package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The assessment summaries of NOAA's Stock SMART: a row for each assessment, whose B/Bmsy and
 * F/Fmsy may be of different years. NOAA's own limits, Blimit and Flimit, are not read.
 */
final class SmartSummary implements Layout {
  private static final Pattern NOT_ACCEPTED = Pattern.compile("reject|notaccept|remand");

  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    if (!header.hasAll("stockname", "assessmentyear", "byear", "bbmsy")) {
      return Optional.empty();
    }
    SummaryRows rows =
        new SummaryRows(
            header.take("stockname"),
            header.take("assessmentyear"),
            header.take("assessmentmonth"),
            header.take("reviewresult"),
            List.of(
                new Dated("bbmsy", header.take("bbmsy"), header.take("byear")),
                new Dated("ffmsy", header.take("ffmsy"), header.take("fyear"))),
            List.of(
                new Weight("msy", header.take("msy"), header.take("msyunit")),
                new Weight("bmsy", header.take("bmsy"), header.take("bunit"))));
    List<Column> figures =
        Stream.concat(
                rows.ratios().stream().map(Dated::value),
                rows.weights().stream().map(Weight::value))
            .filter(Column::exists)
            .toList();
    return Optional.of(
        new Reading(
            "the summaries of NOAA's Stock SMART",
            InputKinds.ASSESSMENTS,
            Set.of(),
            figures,
            rows));
  }

  private record Dated(String name, Column value, Column year) {}

  private record Weight(String name, Column value, Column unit) {}

  private record SummaryRows(
      Column stock,
      Column year,
      Column month,
      Column review,
      List<Dated> ratios,
      List<Weight> weights)
      implements Reading.Rows {
    @Override
    public void read(List<String> row, Statements out) throws BadInput {
      if (NOT_ACCEPTED.matcher(Header.key(review.of(row))).find()) {
        out.skip("an assessment that its review did not accept");
        return;
      }
      Map<String, String> common =
          new HashMap<>(SmartIssue.of(year.of(row), month.of(row)).cells());
      common.put("stock", stock.of(row));
      for (Weight weight : weights) {
        String tonnes =
            SmartUnits.tonnes(weight.name(), weight.value().of(row), weight.unit().of(row), out);
        common.put(weight.name(), tonnes.startsWith("0") ? "" : tonnes);
      }
      Map<String, Map<String, String>> byYear = new TreeMap<>();
      for (Dated ratio : ratios) {
        if (!Row.isNoValue(ratio.value().of(row))) {
          byYear
              .computeIfAbsent(ratio.year().of(row), unseen -> new HashMap<>(common))
              .putAll(Map.of("year", ratio.year().of(row), ratio.name(), ratio.value().of(row)));
        }
      }
      byYear.values().forEach(cells -> out.add(InputKinds.ASSESSMENTS, cells));
      if (byYear.isEmpty()) {
        out.skip("without a B/Bmsy or an F/Fmsy");
      }
    }
  }
}
