package io.catchflow.readers.grids;

import io.catchflow.models.satellite.Days;
import io.catchflow.readers.netcdf.Attributes;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The days that a composite is named for. Its time coverage is only the extent of the data that
 * went into it.
 */
final class NominalPeriod {
  /**
   * As in AQUA_MODIS.20200801_20200831.L3m, and the older S20080012008031.L3m with days of the
   * year.
   */
  private static final Pattern NAME =
      Pattern.compile("(?<!\\d)(?:(\\d{8})(?:_(\\d{8}))?|(\\d{7})(\\d{7})?)[._]L3[mb]");

  private static final DateTimeFormatter ORDINAL =
      DateTimeFormatter.ofPattern("uuuuDDD", Locale.ROOT);

  private NominalPeriod() {}

  /** From the product's name, else the file's. */
  static Optional<Days> of(Attributes global, Path file) {
    return in(global.text("product_name")).or(() -> in(String.valueOf(file.getFileName())));
  }

  static Optional<Days> in(String name) {
    Matcher dates = NAME.matcher(name);
    if (!dates.find()) {
      return Optional.empty();
    }
    int group = dates.group(1) != null ? 1 : 3;
    DateTimeFormatter format = group == 1 ? DateTimeFormatter.BASIC_ISO_DATE : ORDINAL;
    try {
      String last = Objects.requireNonNullElse(dates.group(group + 1), dates.group(group));
      return Optional.of(
          new Days(LocalDate.parse(dates.group(group), format), LocalDate.parse(last, format)));
    } catch (DateTimeParseException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
