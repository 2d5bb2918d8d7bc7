/** What a login yields: the tokens and the person. */
@NullMarked
package dev.foyer.core.token;

import org.jspecify.annotations.NullMarked;
