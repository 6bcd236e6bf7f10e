package io.catchflow.readers.grids;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** GeoJSON is read whole, so a file that would fill the heap is refused before it is parsed. */
final class GeoJsonSize {
  private static final int LARGEST_MB = 500;
  private static final int HEAP_FOR_EACH_BYTE = 8;
  private static final int HEAP_FOR_EACH_VERTEX = 500;

  /** A bracket and two commas. Any other value costs about as much for each of its own. */
  private static final int MARKS_IN_A_VERTEX = 3;

  private GeoJsonSize() {}

  static byte[] bytes(Path path) throws BadInput, IOException {
    long heap = Runtime.getRuntime().maxMemory();
    String inHeap = " in a heap of %s MB; raise -Xmx in JAVA_OPTS, or".formatted(heap >> 20);
    long limitMb = Math.min(LARGEST_MB, (heap >> 20) / HEAP_FOR_EACH_BYTE);
    if (Files.size(path) > limitMb << 20) {
      throw tooLarge(limitMb + " MB", limitMb < LARGEST_MB ? inHeap : ";");
    }
    byte[] bytes = Files.readAllBytes(path);
    long marks = 0;
    for (byte each : bytes) {
      marks += each == ',' || each == '[' || each == '{' ? 1 : 0;
    }
    if (marks / MARKS_IN_A_VERTEX > heap / HEAP_FOR_EACH_VERTEX) {
      throw tooLarge(heap / HEAP_FOR_EACH_VERTEX + " vertices", inHeap);
    }
    return bytes;
  }

  private static BadInput tooLarge(String limit, String remedy) {
    return new BadInput(
        RejectionCause.BAD_VALUE,
        "GeoJSON of over %s is not read%s simplify or split it".formatted(limit, remedy));
  }
}
