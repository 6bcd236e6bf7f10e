package io.catchflow.processors.kinds;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.Wire;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Reference lists: which stocks an indicator counts, and in which group each is. */
final class ListKind implements InputKind<ListEntry> {
  private static final Wire<ListEntry> WIRE = Wire.of(ListEntry.class);

  @Override
  public String name() {
    return "lists";
  }

  @Override
  public Wire<ListEntry> wire() {
    return WIRE;
  }

  @Override
  public List<String> columns() {
    return List.of("list", "stock", "group", "status", "revisedAt");
  }

  @Override
  public Set<String> numericColumns() {
    return Set.of();
  }

  @Override
  public String signature() {
    return "list and stock";
  }

  @Override
  public boolean matches(Set<String> header) {
    return header.containsAll(Set.of("list", "stock")) && !header.contains("year");
  }

  @Override
  public ListEntry parse(Row row) throws BadInput {
    return new ListEntry(
        row.requiredId("list"),
        row.requiredId("stock"),
        Objects.requireNonNullElse(row.id("group"), ""),
        row.reportedOrWithdrawn(),
        row.instant("revisedAt"));
  }

  @Override
  public String stock(ListEntry entry) {
    return entry.getStock();
  }

  @Override
  public String identity(ListEntry entry) {
    return "list/" + entry.getList();
  }
}
