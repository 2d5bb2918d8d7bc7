/** Wraps a response, to keep it out of caches or to stand in front of its body. Not API. */
@org.jspecify.annotations.NullMarked
package dev.foyer.web.internal.response;
