package io.catchflow.readers.netcdf;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** An open NetCDF file. */
public final class NetcdfFile implements Closeable {
  private static final List<String> CLASSIC = List.of("CDF\1", "CDF\2", "CDF\5");
  private static final String HDF5 = "\211HDF";
  private static final String HDF4 = "\16\3\23\1";

  private final Attributes attributes;
  private final List<Variable> variables;
  private final Closeable file;

  NetcdfFile(Attributes attributes, List<Variable> variables, Closeable file) {
    this.attributes = attributes;
    this.variables = variables;
    this.file = file;
  }

  /** Whether a file starts as NetCDF does. */
  public static boolean startsAsOne(Path path) throws IOException {
    String magic = magic(path);
    return CLASSIC.contains(magic) || magic.equals(HDF5);
  }

  /**
   * Reads a file's header.
   *
   * @throws IOException with the cause in a user's words
   */
  public static NetcdfFile open(Path path, ChunkCache cache) throws IOException {
    String magic = magic(path);
    if (!startsAsOne(path)) {
      throw new IOException("this is not NetCDF" + whatElse(magic));
    }
    FileChannel channel = FileChannel.open(path);
    try {
      return magic.equals(HDF5)
          ? Hdf5Header.read(path, channel, cache)
          : ClassicHeader.read(channel);
    } catch (IOException e) {
      channel.close();
      throw e;
    } catch (RuntimeException e) {
      channel.close();
      throw new IOException("the file is damaged or cut short (" + e.getMessage() + ")", e);
    } catch (OutOfMemoryError | StackOverflowError e) {
      // The HDF5 library believes the counts and follows the links that a damaged header gives it.
      channel.close();
      throw new IOException("the header is damaged, or too large for this heap", e);
    }
  }

  private static String magic(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
    }
  }

  private static String whatElse(String magic) {
    if (magic.equals(HDF4)) {
      return " but HDF4; convert it first";
    }
    if (magic.startsWith("\37\213") || magic.startsWith("PK") || magic.startsWith("BZh")) {
      return " but a compressed file; unpack it first";
    }
    return magic.startsWith("<") || magic.startsWith("Erro")
        ? " but text, perhaps a server's error or login page"
        : "";
  }

  public Attributes attributes() {
    return attributes;
  }

  public List<Variable> variables() {
    return variables;
  }

  public Optional<Variable> variable(String name) {
    return variables.stream().filter(variable -> variable.name().equals(name)).findFirst();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
