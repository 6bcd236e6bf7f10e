package io.catchflow.schemas;

import java.util.Set;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;
import org.jetbrains.annotations.ApiStatus;

/**
 * The base of the generated records. Avro instantiates only the classes that it has been told to
 * trust, even for a builder's defaults, so the first record class to be used tells it.
 */
@ApiStatus.Internal
public abstract class TrustedRecord extends SpecificRecordBase {
  private static final long serialVersionUID = 1;

  static {
    Set<String> ours = Set.of("io.catchflow.schemas", "io.catchflow.schemas.internal");
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.getGlobal(), type -> ours.contains(type.getPackageName())));
  }

  protected TrustedRecord() {}
}
