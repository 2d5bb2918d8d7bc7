/** Binds and checks the settings. The property names are API; these classes are not. */
@NullMarked
package dev.foyer.autoconfigure.internal;

import org.jspecify.annotations.NullMarked;
