/** The fault suite: seeded faults against real processes, each compared with an undisturbed run. */
@NullMarked
package io.catchflow.checks.faults;

import org.jspecify.annotations.NullMarked;
