package io.catchflow.studies.diagnosis;

import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.Summary;
import io.catchflow.models.status.YearStatus;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.studies.output.NumberTable;
import io.catchflow.studies.output.OutputFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Diagnoses several stocks, each into a folder of its own, and lists them in one table. */
public final class ManyDiagnoses {
  public static final String TABLE = "diagnoses.csv";

  private static final int MAX_NAME_CHARS = 60;

  private ManyDiagnoses() {}

  /**
   * Writes them all. A stock that the method cannot take gets a row that says why.
   *
   * @param inputs files and folders that must be left alone
   * @return the table
   */
  public static NumberTable write(
      List<String> ids,
      Function<String, Diagnosis> diagnoses,
      OutputFolder out,
      List<Path> inputs,
      Consumer<String> progress)
      throws IOException {
    NumberTable table =
        new NumberTable("stock", "folder", "year", "bbmsy", "ffmsy", "advice_tonnes", "warnings");
    Set<String> taken = new HashSet<>();
    for (String id : ids) {
      progress.accept(BadInput.printable("Diagnosing " + id));
      Diagnosis diagnosis;
      try {
        diagnosis = diagnoses.apply(id);
      } catch (UsageException e) {
        table.add(id, null, null, null, null, null, e.getMessage());
        continue;
      }
      String name = folderName(id, taken);
      Diagnosis.Findings found =
          diagnosis.write(new OutputFolder(out.resolve(name), inputs), step -> {});
      Optional<YearStatus> last = Optional.ofNullable(found.last());
      table.add(
          id,
          name,
          last.map(YearStatus::year).orElse(null),
          last.map(it -> it.bbmsy().q50()).orElse(null),
          last.map(YearStatus::ffmsy).map(Summary::q50).orElse(null),
          found.adviceTonnes(),
          found.warnings().stream().map(Caveat::code).distinct().collect(Collectors.joining(" ")));
    }
    table.write(out, TABLE);
    return table;
  }

  /** An id may hold anything, and two may differ only in letter case. */
  private static String folderName(String id, Set<String> taken) {
    String plain = id.replaceAll("[^\\w-]", "_");
    plain = plain.substring(0, Math.min(MAX_NAME_CHARS, plain.length()));
    String name = plain;
    for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
      name = plain + "-" + n;
    }
    return name;
  }
}
