/** The steps of the flow, one to a class. Not API. */
@NullMarked
package dev.foyer.core.flow.internal;

import org.jspecify.annotations.NullMarked;
