package io.catchflow.readers.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.mapping.Choices;
import io.catchflow.readers.mapping.FileRule;
import io.catchflow.readers.mapping.Holding;
import io.catchflow.readers.mapping.Mapping;
import io.catchflow.readers.sheets.Place;
import io.catchflow.readers.sheets.TextFile;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about files that the files cannot say themselves. A mapping's rule for a file
 * wins over the rest.
 *
 * @param encoding of files without a byte-order mark; null to find it from each file's bytes
 * @param decimalMark null to find it from each file's numbers
 * @param sumRows whether different rows for one landing are added, rather than rejected
 * @param unit of plain tables that state no unit, or one with several meanings
 * @param holds what the figures are, by patterns for the names of files and sheets; the first wins
 */
public record ReadOptions(
    @Nullable Charset encoding,
    @Nullable DecimalMark decimalMark,
    boolean sumRows,
    @Nullable String unit,
    Map<String, Holding> holds,
    Mapping mapping,
    Choices choices) {
  public static final ReadOptions DEFAULT = new ReadOptions(null, null, false);

  ReadOptions(@Nullable Charset encoding, @Nullable DecimalMark decimalMark, boolean sumRows) {
    this(encoding, decimalMark, sumRows, null, Map.of(), Mapping.NONE, Choices.NONE);
  }

  /** The text of a file that is read whole, by its byte-order mark, this encoding or UTF-8. */
  public String text(byte[] bytes) throws BadInput {
    return new TextFile(bytes, Objects.requireNonNullElse(encoding, UTF_8)).whole();
  }

  @Nullable Charset encodingOf(Place place) {
    Charset own = mapping.ruleFor(place).encoding();
    return own != null ? own : encoding;
  }

  Choices choicesFor(Place place) {
    return mapping.ruleFor(place).choices().over(choices);
  }

  /** The first pattern of {@link #holds} that names the sheet. */
  Optional<String> holdsPattern(Place place) {
    return holds.keySet().stream().filter(pattern -> FileRule.names(pattern, place)).findFirst();
  }
}
