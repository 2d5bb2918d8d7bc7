/** The errors that Foyer reports, and the policy that says which hosts it may talk to. */
@NullMarked
package dev.foyer.core;

import org.jspecify.annotations.NullMarked;
