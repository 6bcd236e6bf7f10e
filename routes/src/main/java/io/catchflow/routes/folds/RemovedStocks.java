package io.catchflow.routes.folds;

import io.catchflow.processors.cleaning.Facts;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.Fact;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The withdrawals of the stocks that have nothing else, each stock's in one compressed value. They
 * cannot be forgotten, since an older figure that is sent again must still lose to them.
 */
final class RemovedStocks {

  static final String STORE = "removed-stocks";

  /** It must fit a record of the changelog. A stock with more keeps them as they are. */
  private static final int MAX_BYTES = 500_000;

  private static final Wire<Fact> WIRE = Wire.of(Fact.class);

  private final KeyValueStore<String, byte[]> packed;
  private final StockFacts facts;

  RemovedStocks(ProcessingContext context, StockFacts facts) {
    packed = context.getStateStore(STORE);
    this.facts = facts;
  }

  /** Takes a stock's facts out of their store. */
  void pack(String stock) {
    List<Fact> all = facts.all(stock);
    if (all.isEmpty()) {
      return;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(WIRE.encode(Facts.together(all)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (bytes.size() <= MAX_BYTES) {
      packed.put(stock, bytes.toByteArray());
      facts.forget(stock);
    }
  }

  /** Puts them back, and returns whether the stock was a removed one. */
  boolean unpack(String stock) {
    byte[] bytes = packed.get(stock);
    if (bytes == null) {
      return false;
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      facts.offer(stock, WIRE.decode(in.readAllBytes()).getParts(), (fact, held) -> true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    packed.delete(stock);
    return true;
  }
}
