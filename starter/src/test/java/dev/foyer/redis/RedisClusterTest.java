package dev.foyer.redis;

import dev.foyer.core.testing.RedisNodes;

class RedisClusterTest extends TwoNodes {
    @Override
    RedisNodes startRedis() {
        return RedisNodes.cluster();
    }
}
