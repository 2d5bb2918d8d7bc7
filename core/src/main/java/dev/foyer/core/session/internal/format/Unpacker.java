package dev.foyer.core.session.internal.format;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.foyer.core.internal.concurrent.Lazy;
import dev.foyer.core.internal.text.JsonObject;
import java.util.function.Supplier;

/** Unpacks the tokens and claims at the end of a record, which is most of the work of reading it. */
public interface Unpacker {
    Unpacker AFRESH = PackedJson::read;

    JsonObject unpack(byte[] record, int offset);

    /**
     * For a store that hands out the same array until a session changes, so that nothing here can be out of date. The
     * references are weak, and keep no token on the heap.
     */
    static Unpacker oncePerArray() {
        Supplier<Cache<byte[], JsonObject>> known = new Lazy<>(() -> Caffeine.newBuilder()
                .executor(Runnable::run)
                .weakKeys()
                .weakValues()
                .build());
        return (record, offset) -> known.get().get(record, same -> AFRESH.unpack(record, offset));
    }
}
