package io.catchflow.routes.topics;

import io.catchflow.processors.cleaning.InputValues;
import java.util.OptionalInt;
import org.apache.avro.Schema;

/**
 * Where the ids of Confluent's framing come from. Both methods may wait, and throw {@link
 * ClusterException} if the registry fails.
 */
public interface Registry {
  /** No registry: Catchflow writes single-object encoding, and reads no other Avro. */
  Registry NONE =
      new Registry() {
        @Override
        public Schema schema(int id) {
          return InputValues.NO_REGISTRY.apply(id);
        }

        @Override
        public OptionalInt id(String subject, Schema schema) {
          return OptionalInt.empty();
        }
      };

  /**
   * The schema with an id.
   *
   * @throws org.apache.avro.AvroRuntimeException if the registry answers that it has none in Avro
   */
  Schema schema(int id);

  /** The id to write records with, or nothing for single-object encoding. */
  OptionalInt id(String subject, Schema schema);
}
