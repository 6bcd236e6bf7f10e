package io.catchflow.readers.netcdf;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The header of a NetCDF-3 file: classic, with 64-bit offsets, or with 64-bit data. */
final class ClassicHeader {
  private static final int CHAR = 2;
  private static final Map<Integer, NumberType> TYPES =
      Map.of(
          1,
          NumberType.BYTE,
          3,
          NumberType.SHORT,
          4,
          NumberType.INT,
          5,
          NumberType.FLOAT,
          6,
          NumberType.DOUBLE,
          7,
          NumberType.UBYTE,
          8,
          NumberType.USHORT,
          9,
          NumberType.UINT,
          10,
          NumberType.LONG,
          11,
          NumberType.ULONG);
  private static final int LONGEST_HEADER = 16 << 20;
  private static final int LONGEST_LIST = 10_000;
  private static final int MOST_DIMENSIONS = 32;

  /** The unlimited dimension has a length of zero. */
  private record Dimension(String name, int length) {}

  private record Entry(
      String name, List<Dimension> dimensions, Attributes attributes, int type, long begin) {
    boolean hasRecords() {
      return !dimensions.isEmpty() && dimensions.get(0).length() == 0;
    }

    /** Of one record, or of all if there are none. */
    long bytes() throws IOException {
      long bytes = type == CHAR ? 1 : numberType(type).bytes;
      for (Dimension dimension : dimensions) {
        bytes = Math.multiplyExact(bytes, Math.max(1, dimension.length()));
      }
      return bytes;
    }
  }

  private final FileChannel channel;
  private final DataInputStream in;
  private final int version;

  /** Bytes of names and attributes so far. */
  private long taken;

  private ClassicHeader(FileChannel channel) throws IOException {
    this.channel = channel;
    in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel)));
    version = in.readInt() & 0xff;
  }

  static NetcdfFile read(FileChannel channel) throws IOException {
    try {
      return new ClassicHeader(channel).file();
    } catch (EOFException e) {
      throw new IOException("the file is cut short; download it again", e);
    } catch (ArithmeticException e) {
      throw damaged("it states sizes that no file can have");
    }
  }

  private NetcdfFile file() throws IOException {
    long records = size();
    List<Dimension> dimensions = new ArrayList<>();
    for (int left = listLength(); left > 0; left--) {
      dimensions.add(new Dimension(text(count()), count()));
    }
    Attributes globals = attributes();
    List<Entry> entries = new ArrayList<>();
    for (int left = listLength(); left > 0; left--) {
      entries.add(entry(dimensions));
    }
    List<Entry> recorded = entries.stream().filter(Entry::hasRecords).toList();
    long recordBytes = 0;
    for (Entry entry : recorded) {
      long bytes = recorded.size() == 1 ? entry.bytes() : Math.addExact(entry.bytes(), 3) / 4 * 4;
      recordBytes = Math.addExact(recordBytes, bytes);
    }
    if (records < 0 && recordBytes > 0) {
      // A file that was written as a stream does not say how many records it has.
      records = Math.max(0, channel.size() - recorded.get(0).begin()) / recordBytes;
    }
    List<Variable> variables = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.type() != CHAR) {
        variables.add(variable(entry, Math.toIntExact(records), recordBytes));
      }
    }
    return new NetcdfFile(globals, variables, channel);
  }

  private Entry entry(List<Dimension> dimensions) throws IOException {
    String name = text(count());
    List<Dimension> own = new ArrayList<>();
    for (int left = count(MOST_DIMENSIONS); left > 0; left--) {
      Dimension dimension = dimensions.get(count(dimensions.size() - 1));
      if (dimension.length() == 0 && !own.isEmpty()) {
        throw damaged("an unlimited dimension is not a variable's first");
      }
      own.add(dimension);
    }
    Attributes attributes = attributes();
    int type = in.readInt();
    in.skipNBytes(version == 5 ? Long.BYTES : Integer.BYTES);
    long begin = version == 1 ? Integer.toUnsignedLong(in.readInt()) : in.readLong();
    if (begin < 0) {
      throw damaged("a variable starts at " + begin);
    }
    return new Entry(name, own, attributes, type, begin);
  }

  private Variable variable(Entry entry, int records, long recordBytes) throws IOException {
    NumberType type = numberType(entry.type());
    List<Integer> shape =
        entry.dimensions().stream().map(d -> d.length() == 0 ? records : d.length()).toList();
    long[] strides = StridedValues.strides(shape, type);
    long end = Math.addExact(entry.begin(), entry.bytes());
    if (entry.hasRecords()) {
      strides[0] = recordBytes;
      end = records == 0 ? 0 : Math.addExact(end, Math.multiplyExact(records - 1L, recordBytes));
    }
    if (end > channel.size()) {
      throw new EOFException();
    }
    StridedValues.Bytes bytes = StridedValues.from(channel, entry.begin());
    return new Variable(
        entry.name(),
        entry.dimensions().stream().map(Dimension::name).toList(),
        shape,
        type,
        entry.attributes(),
        new StridedValues(bytes, type, ByteOrder.BIG_ENDIAN, strides));
  }

  private Attributes attributes() throws IOException {
    Attributes attributes = new Attributes();
    for (int left = listLength(); left > 0; left--) {
      String name = text(count());
      int type = in.readInt();
      int count = count();
      if (type == CHAR) {
        attributes.put(name, text(count));
      } else {
        NumberType numbers = numberType(type);
        attributes.put(name, numbers, ByteBuffer.wrap(padded((long) count * numbers.bytes)), count);
      }
    }
    return attributes;
  }

  private static NumberType numberType(int code) throws IOException {
    NumberType type = TYPES.get(code);
    if (type == null) {
      throw damaged("no type has the code " + code);
    }
    return type;
  }

  private int listLength() throws IOException {
    in.skipNBytes(Integer.BYTES);
    return count(LONGEST_LIST);
  }

  private long size() throws IOException {
    return version == 5 ? in.readLong() : in.readInt();
  }

  private int count() throws IOException {
    return count(Integer.MAX_VALUE);
  }

  private int count(int most) throws IOException {
    long count = size();
    if (count < 0 || count > most) {
      throw damaged("it has " + count + " where 0 to " + most + " can be");
    }
    return (int) count;
  }

  private String text(int length) throws IOException {
    return new String(padded(length), 0, length, StandardCharsets.UTF_8);
  }

  private byte[] padded(long length) throws IOException {
    taken += length;
    if (taken > LONGEST_HEADER) {
      throw damaged("its names and attributes take over " + (LONGEST_HEADER >> 20) + " MB");
    }
    if (taken > channel.size()) {
      throw new EOFException();
    }
    byte[] bytes = new byte[(int) (length + 3) / 4 * 4];
    in.readFully(bytes);
    return bytes;
  }

  private static IOException damaged(String how) {
    return new IOException("the header is damaged: " + how);
  }
}
