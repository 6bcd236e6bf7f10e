package io.catchflow.processors.kinds;

import io.catchflow.schemas.Wire;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** A kind of input that describes something, and so has no years: profiles, species and areas. */
abstract class DescriptionKind<T extends SpecificRecord> implements InputKind<T> {
  private final String name;
  private final Wire<T> wire;
  private final List<String> columns;
  private final Set<String> numericColumns;

  DescriptionKind(String name, Class<T> type, List<String> texts, List<String> numbers) {
    this.name = name;
    this.wire = Wire.of(type);
    this.columns =
        Stream.of(texts, numbers, List.of("status", "revisedAt")).flatMap(List::stream).toList();
    this.numericColumns = Set.copyOf(numbers);
  }

  /** Whether the header's identifying columns are this kind's. */
  abstract boolean isKeyedBy(Set<String> header);

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final Wire<T> wire() {
    return wire;
  }

  @Override
  public final List<String> columns() {
    return columns;
  }

  @Override
  public final Set<String> numericColumns() {
    return numericColumns;
  }

  /** A table of amounts is never a description, nor is a title that happens to read "Species". */
  @Override
  public final boolean matches(Set<String> header) {
    return isKeyedBy(header)
        && header.stream().noneMatch(heading -> heading.matches("year|tonnes|\\W?\\d{4}\\W?"))
        && header.stream().filter(heading -> column(heading).isPresent()).count() >= 2;
  }
}
