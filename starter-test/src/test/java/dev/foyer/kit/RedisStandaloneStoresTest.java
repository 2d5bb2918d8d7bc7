package dev.foyer.kit;

import dev.foyer.core.testing.RedisNodes;

class RedisStandaloneStoresTest extends RedisStores {
    @Override
    RedisNodes startRedis() {
        return RedisNodes.standalone();
    }
}
