/** Knows whom a thread works for, and carries a request's person to executors, GraphQL and STOMP. Not API. */
@org.jspecify.annotations.NullMarked
package dev.foyer.web.internal.carry;
