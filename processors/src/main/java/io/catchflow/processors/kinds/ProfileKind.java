package io.catchflow.processors.kinds;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.StockProfile;
import java.util.Set;
import java.util.stream.Stream;

/** Stock profiles. */
public final class ProfileKind extends DescriptionKind<StockProfile> {
  public ProfileKind() {
    super(
        "profiles",
        StockProfile.class,
        TraitColumns.textsAfter("stock", "name", "species", "area", "country"),
        Stream.concat(TraitColumns.NUMBERS.stream(), PriorColumns.names().stream()).toList());
  }

  @Override
  public String signature() {
    return "stock with a name, species, area, trait or prior";
  }

  @Override
  boolean isKeyedBy(Set<String> header) {
    return header.contains("stock");
  }

  @Override
  public StockProfile parse(Row row) throws BadInput {
    return new StockProfile(
        row.requiredId("stock"),
        row.text("name"),
        row.id("species"),
        row.id("area"),
        TraitColumns.parse(row),
        PriorColumns.parse(row),
        row.reportedOrWithdrawn(),
        row.instant("revisedAt"),
        row.text("country"));
  }

  @Override
  public String stock(StockProfile profile) {
    return profile.getStock();
  }

  @Override
  public String identity(StockProfile profile) {
    return "profile";
  }
}
