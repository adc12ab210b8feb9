-- Changes that wait to be forwarded to Belfry. A program sets operation, event_id and body.
create table if not exists belfry_app_outbox (
    id              bigint generated always as identity primary key,
    -- publish, put, patch or remove
    operation       varchar(16) not null,
    event_id        text,
    body            text,
    recorded_at     timestamptz default current_timestamp not null,
    idempotency_key varchar(255) default gen_random_uuid() not null,
    -- In milliseconds since 1970. Other forwarders leave the batch that starts at this row alone until then.
    claimed_until   bigint default 0 not null,
    -- Why Belfry refused the change. Set it to null to try again, or delete the row.
    refusal         text
);

create index if not exists belfry_app_outbox_event on belfry_app_outbox (event_id) where refusal is not null;

-- The last notification that each consumer has applied for each event.
create table if not exists belfry_app_applied (
    consumer   varchar(200) not null,
    event_id   text not null,
    last_order varchar(64) not null,
    removed_at timestamptz null,
    primary key (consumer, event_id)
);
