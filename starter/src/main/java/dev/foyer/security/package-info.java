/** Adds Foyer to a Spring Security filter chain of the app's own. */
@NullMarked
package dev.foyer.security;

import org.jspecify.annotations.NullMarked;
