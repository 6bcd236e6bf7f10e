package io.catchflow.processors.census;

import io.catchflow.models.satellite.Days;
import io.catchflow.processors.cells.Row;
import io.catchflow.schemas.internal.BlockFact;
import io.catchflow.schemas.internal.TileClaim;
import io.catchflow.schemas.internal.TileEntry;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Which revision of a tile or boundary stands, and which of overlapping tiles is preferred. */
public final class Precedence {
  /** A date in the future, which an earlier release may have stored, blocks no correction. */
  private static final Comparator<BlockFact> REVISIONS =
      Comparator.comparing((BlockFact fact) -> !Row.isInFuture(fact.getRevisedAt()))
          .thenComparing(BlockFact::getRevisedAt)
          .thenComparing(BlockFact::getReceivedAt)
          .thenComparing(BlockFact::getClaim);

  /** Only what the tiles themselves say, so that arrival has no part in it. */
  private static final Comparator<BlockFact> PREFERENCE =
      Comparator.<BlockFact>comparingInt(
              fact -> days(entry(fact).getTile()).map(Days::count).orElse(0))
          .thenComparingDouble(fact -> entry(fact).getPixelSize())
          .thenComparing(
              fact -> Objects.requireNonNullElse(entry(fact).getIssuedAt(), Instant.MIN),
              Comparator.reverseOrder())
          .thenComparing(BlockFact::getIdentity);

  private Precedence() {}

  public static boolean replaces(BlockFact arriving, BlockFact held) {
    return REVISIONS.compare(arriving, held) > 0;
  }

  /** The tiles that stand: the shortest period first, then the finest, then the last issued. */
  public static List<TileClaim> ranked(List<BlockFact> tiles) {
    return tiles.stream()
        .filter(fact -> !fact.getWithdrawn())
        .sorted(PREFERENCE)
        .map(fact -> entry(fact).getTile())
        .toList();
  }

  /** Empty for elevation. */
  public static Optional<Days> days(TileClaim tile) {
    LocalDate start = tile.getStart();
    LocalDate end = tile.getEnd();
    return start == null || end == null ? Optional.empty() : Optional.of(new Days(start, end));
  }

  private static TileEntry entry(BlockFact fact) {
    return (TileEntry) Objects.requireNonNull(fact.getValue());
  }
}
