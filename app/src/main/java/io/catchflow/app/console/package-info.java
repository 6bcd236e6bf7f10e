/** The process as a command sees it: its streams, its progress and its exit status. */
@NullMarked
package io.catchflow.app.console;

import org.jspecify.annotations.NullMarked;
