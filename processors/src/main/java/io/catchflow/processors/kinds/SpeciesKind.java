package io.catchflow.processors.kinds;

import io.catchflow.processors.cells.Row;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Species;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Species and their traits. */
final class SpeciesKind extends DescriptionKind<Species> {
  SpeciesKind() {
    super(
        "species",
        Species.class,
        TraitColumns.textsAfter("species", "code", "name"),
        TraitColumns.NUMBERS);
  }

  @Override
  public String signature() {
    return "species with a code, name or trait";
  }

  @Override
  boolean isKeyedBy(Set<String> header) {
    return header.contains("species") && !header.contains("stock") && !header.contains("area");
  }

  @Override
  public Species parse(Row row) throws BadInput {
    String code = row.id("code");
    return new Species(
        code == null ? row.requiredId("species") : row.id("species"),
        code,
        row.text("name"),
        TraitColumns.parse(row),
        row.reportedOrWithdrawn(),
        row.instant("revisedAt"));
  }

  @Override
  public @Nullable String stock(Species species) {
    return null;
  }

  @Override
  public String identity(Species species) {
    return (Incidental.is(species) ? "species-named/" : "species/")
        + Objects.requireNonNullElse(species.getCode(), species.getSpecies());
  }
}
