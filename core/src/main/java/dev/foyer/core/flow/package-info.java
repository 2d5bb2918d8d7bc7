/** The engine: the authorization code flow from the first redirect to a validated token. */
@NullMarked
package dev.foyer.core.flow;

import org.jspecify.annotations.NullMarked;
