package io.catchflow.readers.mapping;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.readers.sheets.Place;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read some files. Headings are as the files write them.
 *
 * @param name a file's name, in which * stands for any text
 * @param sheet likewise for a workbook's sheet
 * @param columns for each of Catchflow's columns, the heading that holds it
 * @param constants for each of Catchflow's columns, its value in every row
 * @param only for each heading, the values of the rows to read
 * @param except for each heading, the values of the rows to leave out
 * @param replace for each heading, or * for all, the cells to be read as other text
 */
public record FileRule(
    String name,
    String sheet,
    @Nullable Holding holds,
    Map<String, String> columns,
    Map<String, String> constants,
    Map<String, List<String>> only,
    Map<String, List<String>> except,
    Map<String, Map<String, String>> replace,
    boolean sumRows,
    @Nullable Charset encoding,
    @Nullable DecimalMark decimalMark,
    Choices choices) {
  /** For a file that no rule names. */
  public static final FileRule NONE =
      new FileRule(
          "",
          "",
          null,
          Map.of(),
          Map.of(),
          Map.of(),
          Map.of(),
          Map.of(),
          false,
          null,
          null,
          Choices.NONE);

  /** Stands for every heading in {@link #replace}. */
  public static final String ANY = "*";

  /** Those that a header must have. */
  public List<String> headings() {
    return Stream.of(
            columns.values(), only.keySet(), except.keySet(), replace.keySet(), choices.ignored())
        .flatMap(Collection::stream)
        .filter(heading -> !heading.equals(ANY))
        .distinct()
        .toList();
  }

  boolean covers(Place place) {
    return names(name, place) && matches(sheet, place.tab());
  }

  /**
   * Whether the pattern is the name or the path of the place's file, or of the archive it is in.
   */
  public static boolean names(String pattern, Place place) {
    return Stream.of(
            place.name(),
            place.path(),
            place.source(),
            place.tab(),
            String.valueOf(place.file().getFileName()))
        .anyMatch(text -> !text.isEmpty() && matches(pattern, text));
  }

  private static boolean matches(String pattern, String text) {
    return text.matches("(?isu)" + Pattern.quote(pattern).replace("*", "\\E.*\\Q"));
  }
}
