/** What is known of the public services behind the presets, however an app has set them up. */
@NullMarked
package dev.foyer.core.provider.preset.internal;

import org.jspecify.annotations.NullMarked;
