package io.catchflow.routes.loads;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;

/**
 * How files stand to their earlier selves.
 *
 * @param replace whether to withdraw what a file held when it was loaded before, and now lacks
 * @param asNew whether a file that is unchanged counts as issued now all the same
 * @param say hears what the user should know of that
 */
public record LoadOptions(boolean replace, boolean asNew, Consumer<String> say) {

  public static final LoadOptions DEFAULT = new LoadOptions(false, false, notice -> {});

  void sayUnchanged(String source, Instant loadedAt) {
    say.accept(
        "%s: unchanged since it was loaded at %s, so it keeps that date and undoes nothing; 'publish --as-new' dates it now"
            .formatted(source, loadedAt.truncatedTo(ChronoUnit.SECONDS)));
  }
}
