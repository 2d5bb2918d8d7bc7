package dev.foyer.redis;

class RedisStandaloneTest extends TwoNodes {
    @Override
    RedisNodes startRedis() {
        return RedisNodes.standalone();
    }
}
