package io.catchflow.processors.kinds;

import io.catchflow.schemas.Species;
import java.time.Instant;

/**
 * Species that a table of landings names in passing. Their records are dated at the epoch and kept
 * apart, so that they never replace a species list, whichever arrives first.
 */
public final class Incidental {
  /** The {@code revisedAt} of such a record. */
  public static final Instant DATE = Instant.EPOCH;

  private Incidental() {}

  public static boolean is(Object record) {
    return record instanceof Species species && DATE.equals(species.getRevisedAt());
  }

  /** The listed species, with the name and functional group of the other where it has none. */
  public static Species beneath(Species listed, Species incidental) {
    Species.Builder both = Species.newBuilder(listed);
    if (listed.getName() == null) {
      both.setName(incidental.getName());
    }
    if (listed.getTraits().getFunctionalGroup() == null) {
      both.getTraitsBuilder().setFunctionalGroup(incidental.getTraits().getFunctionalGroup());
    }
    return both.build();
  }
}
