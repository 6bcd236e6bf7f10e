package io.catchflow.studies.chart;

import io.catchflow.processors.series.Fingerprints;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;

/** The scripts and styles that a page carries inside it, so that it opens offline. */
public final class PageAssets {
  private PageAssets() {}

  /** Apache ECharts. */
  public static String chartLibrary() {
    return text(
        PageAssets.class, "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js");
  }

  /** A resource, with the line ends that a browser hashes, whatever a checkout has made of them. */
  public static String text(Class<?> beside, String name) {
    try (InputStream in = beside.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException(name + " is not on the class path");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The source expression by which a content security policy allows this inline text alone. */
  public static String allowed(String text) {
    byte[] hash = HexFormat.of().parseHex(Fingerprints.of(text.getBytes(StandardCharsets.UTF_8)));
    return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
  }
}
