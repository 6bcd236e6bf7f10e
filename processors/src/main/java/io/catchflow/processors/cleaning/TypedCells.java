package io.catchflow.processors.cleaning;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times and decimals as Avro, Kafka Connect and Debezium encode them, put as a file would. */
final class TypedCells {
  private static final int MAX_DECIMAL_BYTES = 32;
  private static final int MAX_SCALE = 1000;
  private static final Pattern BASE64 =
      Pattern.compile("(?:[A-Za-z0-9+/]{4}){0,10}[A-Za-z0-9+/]{2}[A-Za-z0-9+/=]{2}");

  /** As seconds these are 1973 and 2128. In any other unit, they are weeks from 1970 or aeons. */
  private static final double FIRST_SECOND = 1e8;

  private static final double LAST_SECOND = 5e9;

  /** From 1980 to 2059, so that neither a year nor a spreadsheet's day of this century passes. */
  private static final int FIRST_DAY = 3652;

  private static final int LAST_DAY = 32_871;

  private TypedCells() {}

  /**
   * The cell for a number.
   *
   * @param type the name of its logical type; may be empty
   */
  static String number(String column, String type, String digits) throws BadInput {
    ChronoUnit unit = unit(type);
    if (unit == null && !column.equals("revisedAt")) {
      return digits;
    }
    try {
      return unit == null ? sinceEpoch(new BigDecimal(digits)) : time(Long.parseLong(digits), unit);
    } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
      throw new BadInput(
          RejectionCause.BAD_VALUE,
          "%s %s is no time since 1970 in days, seconds or parts of a second"
              .formatted(column, BadInput.quote(digits)));
    }
  }

  private static @Nullable ChronoUnit unit(String type) {
    return switch (type) {
      case "date", "org.apache.kafka.connect.data.Date", "io.debezium.time.Date" -> ChronoUnit.DAYS;
      case "timestamp-millis",
          "local-timestamp-millis",
          "org.apache.kafka.connect.data.Timestamp",
          "io.debezium.time.Timestamp" ->
          ChronoUnit.MILLIS;
      case "timestamp-micros", "local-timestamp-micros", "io.debezium.time.MicroTimestamp" ->
          ChronoUnit.MICROS;
      case "timestamp-nanos", "local-timestamp-nanos", "io.debezium.time.NanoTimestamp" ->
          ChronoUnit.NANOS;
      default -> null;
    };
  }

  /** No number is a likely time in two units, so its size shows which was meant. */
  private static String sinceEpoch(BigDecimal number) {
    double size = number.doubleValue();
    // What Debezium writes for a time that it was not told.
    if (size == 0 || (size >= FIRST_DAY && size <= LAST_DAY)) {
      return time(size == 0 ? 0 : number.longValueExact(), ChronoUnit.DAYS);
    }
    for (int places : List.of(0, 3, 6, 9)) {
      double seconds = size / Math.pow(10, places);
      if (seconds >= FIRST_SECOND && seconds <= LAST_SECOND) {
        return time(number.movePointRight(6 - places).longValue(), ChronoUnit.MICROS);
      }
    }
    throw new DateTimeException("in no unit");
  }

  private static String time(long number, ChronoUnit unit) {
    return unit == ChronoUnit.DAYS
        ? LocalDate.ofEpochDay(number).toString()
        : Instant.EPOCH.plus(number, unit).toString();
  }

  static String decimal(String column, byte[] unscaled, int scale) throws BadInput {
    if (unscaled.length == 0
        || unscaled.length > MAX_DECIMAL_BYTES
        || Math.abs((long) scale) > MAX_SCALE) {
      throw new BadInput(RejectionCause.MALFORMED, column + " is a decimal of an impossible size");
    }
    return new BigDecimal(new BigInteger(unscaled), scale).toString();
  }

  /** Adds the cure, if the cell at fault may be a decimal that came without its schema. */
  static BadInput explained(BadInput problem, Map<String, String> cells) {
    String reason = String.valueOf(problem.getMessage());
    for (Map.Entry<String, String> cell : cells.entrySet()) {
      if (BASE64.matcher(cell.getValue()).matches()
          && reason.startsWith(cell.getKey() + " " + BadInput.quote(cell.getValue()))
          && (reason.contains("number") || reason.contains("not a year"))) {
        return problem.withHint(
            "a Kafka Connect decimal lacks its scale here, so set the converter's"
                + " decimal.format=NUMERIC or schemas.enable=true");
      }
    }
    return problem;
  }
}
