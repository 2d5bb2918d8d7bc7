/** Builds audit events and hands them to the listeners. Not API. */
@NullMarked
package dev.foyer.core.audit.internal;

import org.jspecify.annotations.NullMarked;
