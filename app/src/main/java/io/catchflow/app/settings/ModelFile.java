package io.catchflow.app.settings;

import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.models.ensemble.BadModelException;
import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.files.NamedFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Opens the model file that a user names. */
public final class ModelFile {
  private ModelFile() {}

  public static StatusModel read(Path file) {
    try {
      StatusModel model = StatusModel.parse(NamedFile.text(file, "the model"));
      if (model.readsCalendarYear()) {
        LoggerFactory.getLogger(ModelFile.class)
            .warn(
                "{} is of an earlier release, and credits every stock with the trend of assessed"
                    + " ones. Train it again before you report a trend.",
                BadInput.printable(file.toString()));
      }
      return model;
    } catch (BadModelException e) {
      throw new UsageException(file + ": not a usable model: " + e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Refuses a flag about the model if none of the methods would be changed by it. */
  public static void requireUseFor(List<StatusMethod> methods, String flag) {
    if (methods.stream().noneMatch(MethodCatalogue::usesModel)) {
      throw new UsageException(
          flag + " is for ensemble and mprm, and neither is among the methods");
    }
  }
}
