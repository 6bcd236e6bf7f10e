package io.catchflow.readers.sheets;

import io.catchflow.processors.refusal.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * The cells of a workbook that are merged over several rows, of which the library that reads it
 * says nothing.
 */
final class MergedCells {
  private static final Pattern RANGE =
      Pattern.compile("([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");
  private static final int HEAP_PER_RANGE = 50;
  private static final int HEAP_PER_CELL = 30;

  private record Range(int column, int top, int bottom) {}

  private final Map<String, List<Range>> bySheet = new HashMap<>();
  private final HeapBudget budget;

  /** The sizes of the workbook's parts must have been checked. */
  MergedCells(ZipFile book, HeapBudget budget) throws IOException, BadInput {
    this.budget = budget;
    Map<String, String> parts = new HashMap<>();
    elements(
        book,
        "xl/_rels/workbook.xml.rels",
        "Relationship",
        link -> parts.put(link.get("Id"), link.getOrDefault("Target", "")));
    Map<String, String> sheets = new HashMap<>();
    elements(
        book,
        "xl/workbook.xml",
        "sheet",
        sheet ->
            sheets.put(parts.getOrDefault(sheet.get("id"), ""), sheet.getOrDefault("name", "")));
    for (Map.Entry<String, String> sheet : sheets.entrySet()) {
      List<Range> ranges = bySheet.computeIfAbsent(sheet.getValue(), none -> new ArrayList<>());
      String part =
          sheet.getKey().startsWith("/") ? sheet.getKey().substring(1) : "xl/" + sheet.getKey();
      elements(book, part, "mergeCell", merged -> add(merged.getOrDefault("ref", ""), ranges));
    }
  }

  private interface Visitor {
    void visit(Map<String, String> attributes) throws BadInput;
  }

  private static void elements(ZipFile book, String part, String name, Visitor each)
      throws IOException, BadInput {
    ZipArchiveEntry entry = book.getEntry(part);
    if (entry == null) {
      return;
    }
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (InputStream in = book.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals(name)) {
          Map<String, String> attributes = new HashMap<>();
          for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
          }
          each.visit(attributes);
        }
      }
    } catch (XMLStreamException | RuntimeException e) {
      throw new IOException(e);
    }
  }

  private void add(String reference, List<Range> ranges) throws BadInput {
    Matcher range = RANGE.matcher(reference);
    if (range.matches() && Integer.parseInt(range.group(2)) < Integer.parseInt(range.group(3))) {
      budget.spend(HEAP_PER_RANGE);
      int column =
          range.group(1).chars().reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1) - 1;
      ranges.add(
          new Range(column, Integer.parseInt(range.group(2)), Integer.parseInt(range.group(3))));
    }
  }

  /** Repeats each merged cell in the rows that it covers. */
  void fill(String sheet, NavigableMap<Integer, Line> rows) throws BadInput {
    for (Range range : bySheet.getOrDefault(sheet, List.of())) {
      Line top = rows.get(range.top());
      if (top != null && range.column() < top.cells().size()) {
        for (Map.Entry<Integer, Line> row :
            rows.subMap(range.top(), false, range.bottom(), true).entrySet()) {
          budget.spend(
              (long) HEAP_PER_CELL * Math.max(1, range.column() - row.getValue().cells().size()));
          row.setValue(row.getValue().repeating(range.column(), top.cells().get(range.column())));
        }
      }
    }
  }
}
