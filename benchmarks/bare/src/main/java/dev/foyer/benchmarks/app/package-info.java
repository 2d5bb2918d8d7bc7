/** The app with no sign-in, which sets the limit. */
@NullMarked
package dev.foyer.benchmarks.app;

import org.jspecify.annotations.NullMarked;
