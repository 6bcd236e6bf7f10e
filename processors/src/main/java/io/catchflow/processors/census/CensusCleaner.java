package io.catchflow.processors.census;

import io.catchflow.models.sampling.PortableMath;
import io.catchflow.models.satellite.Block;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.geometry.Geometries;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.tiles.TileRecords;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.schemas.AreaGeometry;
import io.catchflow.schemas.GridTile;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.internal.AreaClaim;
import io.catchflow.schemas.internal.AreaEntry;
import io.catchflow.schemas.internal.BlockFact;
import io.catchflow.schemas.internal.Claim;
import io.catchflow.schemas.internal.TileClaim;
import io.catchflow.schemas.internal.TileEntry;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks a tile or a boundary, and gives the fact that points at it. */
public final class CensusCleaner {

  /**
   * A record that passed.
   *
   * @param blocks those that a tile lies in; none for a boundary, which every block must hear of
   */
  public record Accepted(BlockFact fact, List<Block> blocks) {}

  private CensusCleaner() {}

  public static Accepted tile(byte[] value, Claim claim, Instant receivedAt) throws BadInput {
    GridTile tile = TileRecords.read(value);
    TileEntry entry =
        new TileEntry(
            new TileClaim(claim, tile.getStart(), tile.getEnd()),
            PortableMath.rounded(tile.getLatStep() * tile.getLonStep()),
            tile.getRevisedAt());
    BlockFact.Builder fact = fact(claim, receivedAt, tile.getStatus(), tile.getRevisedAt());
    return new Accepted(
        fact.setIdentity(Tiles.identity(tile)).setValue(entry).build(),
        Block.under(Tiles.latitude(tile), Tiles.longitude(tile)));
  }

  public static Accepted geometry(byte[] value, Claim claim, Instant receivedAt) throws BadInput {
    AreaGeometry area = Geometries.read(value);
    AreaEntry entry =
        new AreaEntry(
            new AreaClaim(area.getArea(), claim),
            Block.under(Geometries.outline(area)).stream().map(Block::index).toList());
    BlockFact.Builder fact = fact(claim, receivedAt, area.getStatus(), area.getRevisedAt());
    return new Accepted(fact.setIdentity(area.getArea()).setValue(entry).build(), List.of());
  }

  private static BlockFact.Builder fact(
      Claim claim, Instant receivedAt, RecordStatus status, @Nullable Instant revisedAt)
      throws BadInput {
    Row.requireNotInFuture(
        revisedAt == null ? "its Kafka timestamp" : "revisedAt",
        Objects.requireNonNullElse(revisedAt, receivedAt));
    return BlockFact.newBuilder()
        .setWithdrawn(status == RecordStatus.WITHDRAWN)
        .setRevisedAt(Objects.requireNonNullElse(revisedAt, receivedAt))
        .setReceivedAt(receivedAt)
        .setClaim(claim);
  }
}
