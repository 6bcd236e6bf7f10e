package io.catchflow.app.changes;

import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.editions.Edition;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A folder that {@code run} or {@code export} wrote, in this release or an earlier one. */
public final class EarlierExport {
  private final Path folder;
  private final @Nullable Edition edition;
  private final Map<String, PublishedStatus> stocks = new TreeMap<>();
  private final List<String> altered = new ArrayList<>();
  private final Shares shares;
  private @Nullable EarlierInput input;

  /**
   * Checks the whole folder now, so that a fault in it shows before the work and not after it.
   *
   * @throws UsageException if it is not an export
   */
  public EarlierExport(Path folder) throws IOException {
    this.folder = folder;
    if (!Files.isDirectory(folder)) {
      throw new UsageException("--since: " + folder + " is not a folder");
    }
    Map<String, ExportRow> rows = new HashMap<>();
    ExportRow.read(
        folder,
        "stock-status.csv",
        "stock",
        row -> {
          if (rows.put(row.text("stock"), row) != null) {
            throw row.wrong("the stock has a second row");
          }
          stocks.put(row.text("stock"), PublishedStatus.of(row));
        });
    shares = Shares.in(folder);
    edition = Edition.in(folder).orElse(null);
    if (edition == null || !holdsInput(edition)) {
      input = new SummedInput(folder, rows);
    } else if (!altered.isEmpty()) {
      input = EditionInput.read(folder, edition);
    }
  }

  private boolean holdsInput(Edition stated) throws IOException {
    boolean whole = true;
    for (String path : stated.files().keySet()) {
      boolean ofInput = path.startsWith(Edition.INPUTS + "/") && path.endsWith(".csv");
      if ((ofInput || path.equals("stock-status.csv")) && !stated.isIntact(folder, path)) {
        altered.add(path);
        whole &= !ofInput || ExportRow.find(folder, path).isPresent();
      }
    }
    return whole && Files.isDirectory(folder.resolve(Edition.INPUTS));
  }

  /** The edition's name, or without one its folder's, with the day that it was made. */
  public String name() {
    if (edition != null && edition.name() != null) {
      return edition.name();
    }
    String own = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    return edition == null
        ? own
        : own + " of " + LocalDate.ofInstant(edition.madeAt(), ZoneOffset.UTC);
  }

  /** What the user should hear about the folder. */
  public List<String> notices() {
    return altered.stream()
        .map(path -> folder.resolve(path) + ": changed or gone since the export was written")
        .toList();
  }

  Map<String, PublishedStatus> stocks() {
    return stocks;
  }

  Shares shares() {
    return shares;
  }

  /** Input that is known to be intact is read only now, so that it takes no memory until then. */
  EarlierInput input() throws IOException {
    return input != null ? input : EditionInput.read(folder, Objects.requireNonNull(edition));
  }

  /** An id as a spreadsheet saves it, which takes one of digits for a number. */
  static String asSpreadsheetsKeep(String id) {
    return id.matches("\\d{1,15}(\\.\\d{1,9})?")
        ? new BigDecimal(id).stripTrailingZeros().toPlainString()
        : id;
  }
}
