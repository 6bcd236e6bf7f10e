package io.catchflow.readers.sheets;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;

/**
 * A rough account of the memory that reading holds, so that input which cannot fit is refused
 * before it brings the process down.
 */
public final class HeapBudget {
  static final int MEGABYTE = 1024 * 1024;

  private final long heap = Runtime.getRuntime().maxMemory();
  private long spent;

  /** Refuses unless so many bytes more would fit. */
  void require(long bytes) throws BadInput {
    if (spent + bytes > heap - heap / 5) {
      throw new BadInput(
          RejectionCause.TOO_LARGE,
          "the input is too large for a heap of %s MB; split it, or give more as in JAVA_OPTS=-Xmx%sg"
              .formatted(heap / MEGABYTE, 2 + 2 * heap / MEGABYTE / 1024));
    }
  }

  public void spend(long bytes) throws BadInput {
    require(bytes);
    spent += bytes;
  }

  public long spent() {
    return spent;
  }

  /** Forgets what was spent since {@link #spent} gave this, once that input has been let go. */
  public void returnTo(long earlier) {
    spent = earlier;
  }
}
