package io.catchflow.readers.files;

import org.jspecify.annotations.Nullable;

/**
 * A record, and the row that stated it.
 *
 * @param rest a hash of the row's other cells, such as gear; rows that share it and the record are
 *     repeats
 * @param subtotal whether one of those cells says that it is a total
 * @param part what it is of its stock, if several species or areas were made into one
 */
record Stated<T>(RowOutcome row, T record, long rest, boolean subtotal, @Nullable String part) {
  Stated<T> as(T other, @Nullable String what) {
    return new Stated<>(row, other, rest, subtotal, what);
  }
}
