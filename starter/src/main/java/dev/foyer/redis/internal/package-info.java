/** The stores on Redis. The key layout is kept between releases; these classes are not API. */
@NullMarked
package dev.foyer.redis.internal;

import org.jspecify.annotations.NullMarked;
