/** Settings, from a file, the environment and flags. */
@NullMarked
package io.catchflow.app.settings;

import org.jspecify.annotations.NullMarked;
