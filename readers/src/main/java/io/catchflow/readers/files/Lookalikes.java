package io.catchflow.readers.files;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Landing;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Ids that differ only as slips of typing do. They stay apart, since any text is an id, but the
 * user hears of them.
 */
final class Lookalikes {
  private static final Pattern SLIPS = Pattern.compile("\\s+|\\.+$");

  private Lookalikes() {}

  /** The id without case, spaces, a last full stop or wide forms of letters. */
  static String folded(String id) {
    return SLIPS
        .matcher(Normalizer.normalize(id, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
        .replaceAll("");
  }

  static void remarkOn(List<Stated<Landing>> landings, Consumer<String> remark) {
    remarkOn("stocks", landings.stream().map(stated -> stated.record().getStock()), remark);
    remarkOn("reporters", landings.stream().map(stated -> stated.record().getReporter()), remark);
  }

  static void remarkOn(String what, Stream<String> ids, Consumer<String> remark) {
    Map<String, String> first = new HashMap<>();
    ids.distinct()
        .forEach(
            id -> {
              String other = first.putIfAbsent(folded(id), id);
              if (other != null) {
                remark.accept(
                    "%s and %s are read as two %s; if they are one, spell them alike"
                        .formatted(BadInput.quote(other), BadInput.quote(id), what));
              }
            });
  }
}
