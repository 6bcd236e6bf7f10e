package io.catchflow.routes.folds;

import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A state store of groups whose members are stored one by one, so that a change costs one small
 * changelog record however large its group is. No id holds the NUL that joins the two names.
 */
final class GroupedStore<V> {
  private static final Serializer<String> TEXT = Serdes.String().serializer();

  private final KeyValueStore<String, V> store;

  GroupedStore(ProcessingContext context, String name) {
    store = context.getStateStore(name);
  }

  @Nullable V get(String group, String member) {
    return store.get(key(group, member));
  }

  void put(String group, String member, V value) {
    store.put(key(group, member), value);
  }

  boolean isEmpty() {
    // The count of a store in memory is exact.
    return store.approximateNumEntries() == 0;
  }

  void delete(String group, String member) {
    store.delete(key(group, member));
  }

  /** Visits a group's members in the order of their names, and returns their number. */
  int forEach(String group, Consumer<V> visit) {
    int count = 0;
    try (KeyValueIterator<String, V> members = store.prefixScan(key(group, ""), TEXT)) {
      for (; members.hasNext(); count++) {
        visit.accept(members.next().value);
      }
    }
    return count;
  }

  /** The names of a group's members. */
  SortedSet<String> members(String group) {
    SortedSet<String> names = new TreeSet<>();
    try (KeyValueIterator<String, V> members = store.prefixScan(key(group, ""), TEXT)) {
      members.forEachRemaining(member -> names.add(member.key.substring(group.length() + 1)));
    }
    return names;
  }

  /** The names of the groups that have a member. */
  SortedSet<String> groups() {
    SortedSet<String> names = new TreeSet<>();
    try (KeyValueIterator<String, V> all = store.all()) {
      all.forEachRemaining(member -> names.add(member.key.substring(0, member.key.indexOf('\0'))));
    }
    return names;
  }

  private static String key(String group, String member) {
    return group + '\0' + member;
  }
}
