package io.catchflow.readers.netcdf;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The root group of a NetCDF-4 file, which is an HDF5 file. Links are never followed. */
final class Hdf5Header {
  private static final String NO_VARIABLE = "This is a netCDF dimension but not a netCDF variable";

  private final FileChannel channel;
  private final ChunkCache cache;
  private final HdfFile file;
  private final Map<Long, Dataset> datasets = new TreeMap<>();

  private Hdf5Header(HdfFile file, FileChannel channel, ChunkCache cache) {
    this.channel = channel;
    this.cache = cache;
    this.file = file;
    for (Node node : file.getChildren().values()) {
      if (!node.isLink() && node instanceof Dataset dataset) {
        datasets.put(dataset.getAddress(), dataset);
      }
    }
  }

  /** The channel is for uncompressed values, which the library would map whole. */
  static NetcdfFile read(Path path, FileChannel channel, ChunkCache cache) throws IOException {
    if (Superblock.readSuperblock(channel, 0).getEndOfFileAddress() > channel.size()) {
      throw new EOFException("the file is cut short; download it again");
    }
    // From a path the library allocates whatever length a damaged file states. A map it only
    // slices.
    HdfFile file =
        channel.size() <= Integer.MAX_VALUE
            ? HdfFile.fromByteBuffer(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()))
            : new HdfFile(path);
    try {
      Hdf5Header header = new Hdf5Header(file, channel, cache);
      return new NetcdfFile(
          attributes(file),
          header.datasets.values().stream()
              .flatMap(each -> header.variable(each).stream())
              .toList(),
          () -> {
            file.close();
            channel.close();
          });
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      file.close();
      throw e;
    }
  }

  private Optional<Variable> variable(Dataset dataset) {
    Attributes attributes = attributes(dataset);
    return numberType(dataset.getDataType())
        .filter(type -> !attributes.text("NAME").startsWith(NO_VARIABLE))
        .map(
            type -> {
              List<Integer> shape = Arrays.stream(dataset.getDimensions()).boxed().toList();
              return new Variable(
                  dataset.getName(),
                  dimensions(dataset),
                  shape,
                  type,
                  attributes,
                  values(dataset, shape, type));
            });
  }

  /** A variable refers to its dimensions by address. A coordinate is its own dimension. */
  private List<String> dimensions(Dataset dataset) {
    Attribute list = dataset.getAttribute("DIMENSION_LIST");
    List<String> names = new ArrayList<>();
    if (list != null && list.getData() instanceof Object[] references) {
      for (Object reference : references) {
        Dataset scale =
            reference instanceof long[] at && at.length > 0 ? datasets.get(at[0]) : null;
        names.add(scale == null ? "?" : scale.getName());
      }
    }
    int rank = dataset.getDimensions().length;
    return names.size() == rank
        ? names
        : Collections.nCopies(rank, rank == 1 ? dataset.getName() : "?");
  }

  private Values values(Dataset dataset, List<Integer> shape, NumberType type) {
    ByteOrder order = ((OrderedDataType) dataset.getDataType()).getByteOrder();
    if (dataset instanceof ChunkedDataset chunked) {
      return new ChunkedValues(chunked, type, order, cache);
    }
    if (dataset.isEmpty()) {
      return (index, dimension, count, into) -> Arrays.fill(into, 0, count, Double.NaN);
    }
    StridedValues.Bytes bytes =
        dataset instanceof ContiguousDataset whole
            ? StridedValues.from(channel, file.getUserBlockSize() + whole.getDataAddress())
            : StridedValues.from(((DatasetBase) dataset).getDataBuffer());
    return new StridedValues(bytes, type, order, StridedValues.strides(shape, type));
  }

  private static Attributes attributes(Node node) {
    Attributes attributes = new Attributes();
    node.getAttributes()
        .forEach(
            (name, attribute) -> {
              if (!attribute.isEmpty()) {
                add(name, attribute, attributes);
              }
            });
    return attributes;
  }

  private static void add(String name, Attribute attribute, Attributes to) {
    Optional<NumberType> type = numberType(attribute.getDataType());
    if (type.isPresent()) {
      ByteOrder order = ((OrderedDataType) attribute.getDataType()).getByteOrder();
      ByteBuffer buffer = attribute.getBuffer().duplicate().rewind().order(order);
      to.put(name, type.get(), buffer, (int) attribute.getSize());
    } else if (attribute.getJavaType() == String.class) {
      Object text = attribute.getData();
      to.put(name, text instanceof String[] lines ? String.join(" ", lines) : String.valueOf(text));
    }
  }

  private static Optional<NumberType> numberType(DataType type) {
    if (type instanceof FloatingPoint && type.getSize() >= Float.BYTES) {
      return Optional.of(type.getSize() == Float.BYTES ? NumberType.FLOAT : NumberType.DOUBLE);
    }
    if (type instanceof FixedPoint whole) {
      return Stream.of(NumberType.values())
          .filter(known -> known.isWhole() && known.bytes == type.getSize())
          .filter(known -> known.name().startsWith("U") != whole.isSigned())
          .findFirst();
    }
    return Optional.empty();
  }
}
