package io.catchflow.schemas;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/**
 * Why one schema cannot read what another wrote. To Avro's rules it adds one: logical types must
 * agree, or milliseconds would pass for microseconds.
 */
final class Resolution {
  private final List<String> problems = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();

  private Resolution() {}

  /** Empty if the reader can read all that the writer can write. */
  static List<String> problems(Schema reader, Schema writer) {
    Resolution resolution = new Resolution();
    SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
        .getResult()
        .getIncompatibilities()
        .forEach(it -> resolution.problems.add(describe(reader, it)));
    resolution.compareLogicalTypes(reader.getName(), reader, writer);
    return resolution.problems;
  }

  private static String describe(Schema reader, SchemaCompatibility.Incompatibility problem) {
    String[] path = problem.getLocation().split("/", -1);
    String place =
        path.length > 2 && path[1].equals("fields")
            ? reader.getFields().get(Integer.parseInt(path[2])).name()
            : reader.getName();
    return place + ": " + problem.getType() + ", " + problem.getMessage();
  }

  private void compareLogicalTypes(String place, Schema reader, Schema writer) {
    for (Schema read : branches(reader)) {
      for (Schema written : branches(writer)) {
        if (read.getName().equals(written.getName())) {
          compareAlike(place, read, written);
        } else if (read.getLogicalType() != null && written.getType() == Schema.Type.INT) {
          compareLogicalType(place, read, written);
        }
      }
    }
  }

  private void compareAlike(String place, Schema reader, Schema writer) {
    if (reader.getType() != writer.getType()) {
      return;
    }
    switch (reader.getType()) {
      case RECORD -> compareFields(reader, writer);
      case ARRAY -> compareLogicalTypes(place, reader.getElementType(), writer.getElementType());
      case MAP -> compareLogicalTypes(place, reader.getValueType(), writer.getValueType());
      default -> compareLogicalType(place, reader, writer);
    }
  }

  private void compareFields(Schema reader, Schema writer) {
    if (seen.add(reader.getFullName() + " " + writer.getFullName())) {
      for (Schema.Field field : reader.getFields()) {
        Schema.Field written = writer.getField(field.name());
        if (written != null) {
          compareLogicalTypes(field.name(), field.schema(), written.schema());
        }
      }
    }
  }

  /** A schema in canonical form has lost its logical types, so to have none is no conflict. */
  private void compareLogicalType(String place, Schema reader, Schema writer) {
    String read = reader.getProp("logicalType");
    String written = writer.getProp("logicalType");
    if (read != null && written != null && !read.equals(written)) {
      problems.add(place + ": " + written + " cannot be read as " + read);
    }
  }

  private static List<Schema> branches(Schema schema) {
    return schema.isUnion() ? schema.getTypes() : List.of(schema);
  }
}
