package io.catchflow.readers.sheets;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.Limits;
import io.catchflow.schemas.RejectionCause;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.jspecify.annotations.Nullable;

/** The sheets in one file. A format is known by its first bytes, and never by its name. */
public final class Sheets {
  private interface Content {
    InputStream open() throws IOException;
  }

  private static final byte[] ZIP = {'P', 'K', 3, 4};
  private static final byte[] GZIP = {0x1f, (byte) 0x8b};
  private static final byte[] OLD_OFFICE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};

  /** Folders, and what macOS and Office leave beside a file. */
  private static final Pattern CLUTTER =
      Pattern.compile("(?s).*/|(.*/)?(__MACOSX/.*|(\\.|~\\$)[^/]*)");

  private static final int BUFFER_BYTES = 64 * 1024;
  private static final int HEAP_PER_STRING_BYTE = 4;

  private final Function<Place, @Nullable Charset> encodings;
  private final HeapBudget budget;
  private final List<Sheet> sheets = new ArrayList<>();
  private final Map<Place, String> passed = new LinkedHashMap<>();
  private long unpacked;

  private Sheets(Function<Place, @Nullable Charset> encodings, HeapBudget budget) {
    this.encodings = encodings;
    this.budget = budget;
  }

  /**
   * Opens a file.
   *
   * @param encodings gives the encoding that the user named for some text, if any
   * @throws BadInput if it is damaged or too large; then no part of it is to be used
   */
  public static Sheets open(
      Path file, Function<Place, @Nullable Charset> encodings, HeapBudget budget)
      throws IOException, BadInput {
    long size = Files.size(file);
    if (size > Limits.FILE_BYTES) {
      throw Limits.exceeded("the file", Limits.FILE_BYTES / HeapBudget.MEGABYTE, "MB");
    }
    budget.spend(size);
    byte[] bytes;
    if (Files.isRegularFile(file)) {
      bytes = Files.readAllBytes(file);
    } else {
      bytes = drain(file, budget);
    }
    Sheets sheets = new Sheets(encodings, budget);
    try {
      sheets.add(Place.of(file), bytes, 0);
    } catch (IOException e) {
      throw new BadInput(
          RejectionCause.UNDECODABLE,
          "the archive or workbook is damaged, cut short or locked with a password");
    }
    return sheets;
  }

  /** A pipe has no size to ask for. */
  private static byte[] drain(Path pipe, HeapBudget budget) throws IOException, BadInput {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (InputStream in = Files.newInputStream(pipe)) {
      for (byte[] part = in.readNBytes(BUFFER_BYTES);
          part.length > 0;
          part = in.readNBytes(BUFFER_BYTES)) {
        budget.spend(part.length);
        budget.require(2L * all.size());
        all.writeBytes(part);
        if (all.size() > Limits.FILE_BYTES) {
          throw Limits.exceeded("the file", Limits.FILE_BYTES / HeapBudget.MEGABYTE, "MB");
        }
      }
    }
    return all.toByteArray();
  }

  /** The top of a file as a sheet, to tell whether it is worth opening; none if it is packed. */
  public static Optional<Sheet> peek(Path file, @Nullable Charset encoding)
      throws IOException, BadInput {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] top = in.readNBytes(TextSheet.TOP_BYTES);
      return starts(top, ZIP) || starts(top, GZIP)
          ? Optional.empty()
          : Optional.of(text(Place.of(file), top, encoding, new HeapBudget()));
    }
  }

  public List<Sheet> all() {
    return sheets;
  }

  /** The parts that were not opened, each with the reason. */
  public Map<Place, String> passed() {
    return passed;
  }

  private static boolean starts(byte[] bytes, byte[] mark) {
    return bytes.length >= mark.length
        && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length);
  }

  private static Sheet text(
      Place place, byte[] bytes, @Nullable Charset encoding, HeapBudget budget)
      throws BadInput, IOException {
    if (starts(bytes, OLD_OFFICE)) {
      throw new BadInput(
          RejectionCause.UNKNOWN_LAYOUT,
          "it is in an old Office format, or has a password; save it as xlsx or CSV");
    }
    TextSheet text = new TextSheet(place, bytes, encoding, budget);
    return JsonRows.startsAsJson(text) ? JsonRows.read(text, budget) : text;
  }

  private void add(Place place, byte[] bytes, int depth) throws IOException, BadInput {
    boolean zip = starts(bytes, ZIP);
    if (!zip && !starts(bytes, GZIP)) {
      if (starts(bytes, OLD_OFFICE) && !place.isWholeFile()) {
        passed.put(place, "it is in an old Office format");
      } else {
        sheets.add(text(place, bytes, encodings.apply(place), budget));
      }
    } else if (depth >= Limits.ARCHIVE_DEPTH) {
      throw Limits.exceeded("the file", Limits.ARCHIVE_DEPTH, "archives one inside another");
    } else if (zip) {
      addZip(place, bytes, depth);
    } else {
      Content content = () -> new GZIPInputStream(new ByteArrayInputStream(bytes), BUFFER_BYTES);
      add(place, unpack(content, measure(content, -1, 1)), depth + 1);
    }
  }

  private void addZip(Place place, byte[] bytes, int depth) throws IOException, BadInput {
    // The directory takes several times its own size in memory, before its members can be counted.
    budget.require(bytes.length * (long) HEAP_PER_STRING_BYTE);
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      List<ZipArchiveEntry> members = Collections.list(zip.getEntries());
      if (members.size() > Limits.ARCHIVE_MEMBERS) {
        throw Limits.exceeded("the archive", Limits.ARCHIVE_MEMBERS, "members");
      }
      if (zip.getEntry("[Content_Types].xml") != null && zip.getEntry("xl/workbook.xml") != null) {
        for (ZipArchiveEntry part : members) {
          requireDeflated(part);
          measure(
              () -> zip.getInputStream(part),
              part.getCrc(),
              isStreamed(part) ? 0 : HEAP_PER_STRING_BYTE);
          if (part.getName().endsWith(".xml")) {
            try (InputStream xml = zip.getInputStream(part)) {
              Workbook.requireNearCells(xml);
            }
          }
        }
        new Workbook(budget, new MergedCells(zip, budget))
            .read(place, bytes, sheets::add, tab -> passed.put(tab, "the sheet is hidden"));
      } else if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
        passed.put(place, "it is a document but no xlsx workbook; save it as xlsx or CSV");
      } else {
        members.sort(Comparator.comparing(ZipArchiveEntry::getName));
        for (ZipArchiveEntry member : members) {
          if (!CLUTTER.matcher(member.getName()).matches()) {
            requireDeflated(member);
            Content content = () -> zip.getInputStream(member);
            add(
                place.member(member.getName()),
                unpack(content, measure(content, member.getCrc(), 1)),
                depth + 1);
          }
        }
      }
    }
  }

  /** Other methods need libraries that are not shipped. */
  private static void requireDeflated(ZipArchiveEntry member) throws BadInput {
    ZipMethod method = ZipMethod.getMethodByCode(member.getMethod());
    if (method != ZipMethod.STORED
        && method != ZipMethod.DEFLATED
        && method != ZipMethod.ENHANCED_DEFLATED) {
      throw new BadInput(
          RejectionCause.UNDECODABLE,
          "the archive is packed by an unusual method, or has a password; unpack it first");
    }
  }

  /** A workbook's strings and styles are held whole, but its sheets and pictures are not. */
  private static boolean isStreamed(ZipArchiveEntry part) {
    return part.getName().startsWith("xl/worksheets/") || part.getName().startsWith("xl/media/");
  }

  /**
   * Unpacks without keeping, since the size that an archive states may be false.
   *
   * @param crc what the content must sum to; negative if the stream checks that itself
   * @param heapPerByte how much memory each byte will take once it is kept
   */
  private int measure(Content content, long crc, int heapPerByte) throws IOException, BadInput {
    byte[] buffer = new byte[BUFFER_BYTES];
    int size = 0;
    try (CheckedInputStream in = new CheckedInputStream(content.open(), new CRC32())) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        size += count;
        unpacked += count;
        if (unpacked > Limits.FILE_BYTES) {
          throw Limits.exceeded(
              "unpacked, the file", Limits.FILE_BYTES / HeapBudget.MEGABYTE, "MB");
        }
        budget.spend((long) heapPerByte * count);
      }
      if (crc >= 0 && crc != in.getChecksum().getValue()) {
        throw new IOException("the checksum differs");
      }
    }
    return size;
  }

  private static byte[] unpack(Content content, int size) throws IOException {
    byte[] bytes = new byte[size];
    try (InputStream in = content.open()) {
      in.readNBytes(bytes, 0, size);
    }
    return bytes;
  }
}
