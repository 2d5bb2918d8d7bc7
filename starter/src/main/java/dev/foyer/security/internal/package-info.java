/** Shows Foyer's person to Spring Security, and answers its refusals. Not API. */
@NullMarked
package dev.foyer.security.internal;

import org.jspecify.annotations.NullMarked;
