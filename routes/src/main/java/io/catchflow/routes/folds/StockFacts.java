package io.catchflow.routes.folds;

import io.catchflow.processors.cleaning.Facts;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.Fact;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The latest revision of each fact, by stock. Facts that arrive together are kept in one bundle,
 * which costs little more to store than one of them. A few revisions, and whatever a bundle has no
 * room for, are kept one by one, and stand over their earlier selves in the bundle.
 */
final class StockFacts {
  static final String SINGLES = "facts";
  static final String BUNDLES = "fact-bundles";

  /** About 300 landings. To find one fact in a bundle, all are read. */
  private static final int MOST_BYTES = 32 * 1024;

  /** A bundle is written again only for news of at least one part in so many. */
  private static final int WORTH_A_BUNDLE = 4;

  private static final Wire<Fact> WIRE = Wire.of(Fact.class);

  /** Decides whether a fact is kept. */
  interface Judge {
    /** Given the revision that stands, if one does. */
    boolean keeps(Fact arriving, @Nullable Fact held);
  }

  private final GroupedStore<Fact> singles;
  private final KeyValueStore<String, byte[]> bundles;

  StockFacts(ProcessingContext context) {
    singles = new GroupedStore<>(context, SINGLES);
    bundles = context.getStateStore(BUNDLES);
  }

  @Nullable Fact get(String stock, String identity) {
    Fact single = singles.get(stock, identity);
    return single != null ? single : byIdentity(bundle(stock)).get(identity);
  }

  /** Puts each fact to the judge in turn, and stores those that it keeps. */
  void offer(String stock, List<Fact> arriving, Judge judge) {
    if (arriving.size() == 1) {
      Fact fact = arriving.get(0);
      if (judge.keeps(fact, get(stock, fact.getIdentity()))) {
        singles.put(stock, fact.getIdentity(), fact);
      }
      return;
    }
    Map<String, Fact> bundle = byIdentity(bundle(stock));
    Set<String> apart = singles.members(stock);
    Map<String, Fact> news = new HashMap<>();
    for (Fact fact : arriving) {
      String identity = fact.getIdentity();
      if (apart.contains(identity)) {
        offer(stock, List.of(fact), judge);
      } else if (judge.keeps(fact, bundle.get(identity))) {
        bundle.put(identity, fact);
        news.put(identity, fact);
      }
    }
    if (news.size() * WORTH_A_BUNDLE < bundle.size() || !store(stock, bundle.values())) {
      news.forEach((identity, fact) -> singles.put(stock, identity, fact));
    }
  }

  private boolean store(String stock, Collection<Fact> bundle) {
    byte[] bytes = WIRE.encode(Facts.together(List.copyOf(bundle)));
    if (bytes.length <= MOST_BYTES) {
      bundles.put(stock, bytes);
    }
    return bytes.length <= MOST_BYTES;
  }

  /** In the order of their identities. */
  List<Fact> all(String stock) {
    return read(stock).get();
  }

  /** Reads {@link #all} from the stores now, and leaves the decoding to any thread. */
  Supplier<List<Fact>> read(String stock) {
    List<Fact> apart = new ArrayList<>();
    singles.forEach(stock, apart::add);
    byte[] bundle = bundles.get(stock);
    return () -> {
      if (apart.isEmpty()) {
        return decode(bundle);
      }
      Map<String, Fact> all = byIdentity(decode(bundle));
      apart.forEach(fact -> all.put(fact.getIdentity(), fact));
      return List.copyOf(all.values());
    };
  }

  void forget(String stock) {
    singles.members(stock).forEach(identity -> singles.delete(stock, identity));
    bundles.delete(stock);
  }

  private List<Fact> bundle(String stock) {
    return decode(bundles.get(stock));
  }

  private static List<Fact> decode(byte @Nullable [] bytes) {
    return bytes == null ? List.of() : WIRE.decode(bytes).getParts();
  }

  private static Map<String, Fact> byIdentity(List<Fact> facts) {
    Map<String, Fact> sorted = new TreeMap<>();
    facts.forEach(fact -> sorted.put(fact.getIdentity(), fact));
    return sorted;
  }
}
