/** The app as a provider knows it: its id, its credentials and what it asks for. */
@NullMarked
package dev.foyer.core.client;

import org.jspecify.annotations.NullMarked;
