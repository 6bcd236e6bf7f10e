package io.catchflow.studies.diagnosis;

import io.catchflow.models.status.Caveat;
import io.catchflow.studies.chart.Page;
import io.catchflow.studies.output.NumberTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What the sections have found so far. The page is laid out last, so that findings can lead it. */
final class DiagnosisReport {
  private final NumberTable summary = new NumberTable("diagnostic", "of", "value", "reading");
  private final Map<String, NumberTable> tables =
      new LinkedHashMap<>(Map.of("summary.csv", summary));
  private final NumberTable findings = new NumberTable("check", "of", "value", "reading");
  private final List<Caveat> warnings = new ArrayList<>();
  private final List<Consumer<Page>> parts = new ArrayList<>();

  void section(String heading, String howToRead) {
    show(page -> page.heading(heading).paragraph(howToRead));
  }

  void show(Consumer<Page> part) {
    parts.add(part);
  }

  /** A new table, which is written whether or not it gets rows. */
  NumberTable table(String file, String... header) {
    NumberTable table = new NumberTable(header);
    tables.put(file, table);
    return table;
  }

  /** Adds a line to the summary. A value that is NaN could not be worked out. */
  void find(String diagnostic, String of, double value, String reading) {
    String said = Double.isFinite(value) ? reading : "could not be worked out";
    summary.add(diagnostic, of, value, said);
    findings.add(
        Wording.of(diagnostic), diagnostic.equals("mohns_rho") ? Wording.of(of) : of, value, said);
  }

  void warn(Caveat warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  List<Caveat> warnings() {
    return warnings;
  }

  /** The summary, in words. */
  NumberTable findings() {
    return findings;
  }

  Map<String, NumberTable> tables() {
    return tables;
  }

  void layOut(Page page) {
    parts.forEach(part -> part.accept(page));
  }
}
