package io.catchflow.routes.stages;

import org.apache.camel.Exchange;
import org.apache.kafka.clients.consumer.Consumer;

/** How a route's batches begin and end. Both happen on the consumer's thread. */
interface Delivery {
  /** For a route that has written its own output, which does no harm if it is written again. */
  Delivery REPEATABLE = (consumer, owned, done) -> consumer.commitSync(owned.nextOffsets());

  /** The records of a batch that the steps are to see. */
  default Batch select(Consumer<?, ?> consumer, Batch batch) {
    return batch;
  }

  /**
   * Ends a batch whose steps have succeeded.
   *
   * @param owned the records whose partitions are still this consumer's
   */
  void commit(Consumer<?, ?> consumer, Batch owned, Exchange done);
}
