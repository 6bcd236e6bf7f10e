package io.catchflow.models.status;

import io.catchflow.models.stock.Range;

/**
 * A numeric setting of a method.
 *
 * @param key the name in the settings file, such as {@code cmsy.draws}
 * @param whole whether only whole numbers are allowed
 */
public record MethodOption(String key, double defaultValue, Range allowed, boolean whole) {
  public boolean accepts(double value) {
    return allowed.contains(value) && (!whole || value == Math.rint(value));
  }
}
