package io.catchflow.processors.files;

import io.catchflow.schemas.Rejection;
import java.util.ArrayList;
import java.util.List;

/** What reading has to report besides the records: rejected lines, and notices for the user. */
record Findings(List<Rejection> rejections, List<String> notices) {
  Findings() {
    this(new ArrayList<>(), new ArrayList<>());
  }
}
