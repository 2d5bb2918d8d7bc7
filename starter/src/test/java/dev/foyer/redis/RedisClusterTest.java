package dev.foyer.redis;

class RedisClusterTest extends TwoNodes {
    @Override
    RedisNodes startRedis() {
        return RedisNodes.cluster();
    }
}
