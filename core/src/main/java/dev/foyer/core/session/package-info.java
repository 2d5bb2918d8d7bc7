/** Lets an app see and end a person's sessions. */
@NullMarked
package dev.foyer.core.session;

import org.jspecify.annotations.NullMarked;
