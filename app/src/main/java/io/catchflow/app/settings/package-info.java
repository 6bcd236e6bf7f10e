/** Settings, from a file, the environment and flags; and the files that they name. */
@NullMarked
package io.catchflow.app.settings;

import org.jspecify.annotations.NullMarked;
