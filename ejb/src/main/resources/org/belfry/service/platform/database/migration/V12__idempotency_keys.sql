-- The first answer to each write that came with an idempotency key. It commits together with the write.
create table belfry_idempotency_key (
    owner       text        not null,
    key         text        not null,
    -- A digest of the request, which tells a repeat from another use of the key.
    fingerprint text        not null,
    -- If the write was refused, the reason; the answer is then its message.
    refusal     text,
    answer      text        not null default '',
    created_at  timestamptz not null default now(),
    primary key (owner, key)
);

create index belfry_idempotency_key_age on belfry_idempotency_key (created_at);
