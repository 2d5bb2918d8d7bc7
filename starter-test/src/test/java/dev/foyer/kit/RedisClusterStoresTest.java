package dev.foyer.kit;

import dev.foyer.core.testing.RedisNodes;

class RedisClusterStoresTest extends RedisStores {
    @Override
    RedisNodes startRedis() {
        return RedisNodes.cluster();
    }
}
