-- A pending delivery with an ordering key has a due time only if it is also the first pending one of that key.
alter table belfry_delivery add column ordering_key text collate "C";

create index belfry_delivery_by_key on belfry_delivery (subscription_id, ordering_key, id)
    where ordering_key is not null and finished_at is null;

-- The state of a webhook's circuit breaker, as JSON. Null until an attempt has failed.
alter table belfry_delivery_queue add column breaker text;
