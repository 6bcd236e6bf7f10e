package io.catchflow.app.inbox;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Which files a process has open for writing, as far as Linux shows that to this user. */
final class OpenFiles {
  private static final Path PROCESSES = Path.of("/proc");

  private OpenFiles() {}

  /** Those of the files, which must be given by their real paths. None on another system. */
  static Set<Path> beingWritten(Set<Path> files) {
    Set<Path> open = new HashSet<>();
    for (Path process : list(PROCESSES, "[0-9]*")) {
      for (Path descriptor : list(process.resolve("fd"), "*")) {
        written(descriptor).filter(files::contains).ifPresent(open::add);
      }
    }
    return open;
  }

  /** A descriptor's link has the permissions with which its file was opened. */
  private static Optional<Path> written(Path descriptor) {
    try {
      return Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
              .contains(PosixFilePermission.OWNER_WRITE)
          ? Optional.of(Files.readSymbolicLink(descriptor))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Nothing for a process that has ended or is another user's. */
  private static List<Path> list(Path folder, String glob) {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder, glob)) {
      stream.forEach(entries::add);
      return entries;
    } catch (IOException | DirectoryIteratorException e) {
      return List.of();
    }
  }
}
