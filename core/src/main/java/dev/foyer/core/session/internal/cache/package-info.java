/** Lets a node serve a session from its own memory for a moment, and makes whatever ends one wait that moment out. */
@org.jspecify.annotations.NullMarked
package dev.foyer.core.session.internal.cache;
