package io.catchflow.readers.mapping;

import java.util.List;

/** That a reporter's figure already holds those of others, from one year to another. */
public record Inclusion(String reporter, List<String> includes, int from, int to) {
  boolean holdsIn(int year) {
    return year >= from && year <= to;
  }
}
