/** Turns the foyer.* settings into an engine. Each bean of a public type gives way to the app's own. */
@NullMarked
package dev.foyer.autoconfigure;

import org.jspecify.annotations.NullMarked;
