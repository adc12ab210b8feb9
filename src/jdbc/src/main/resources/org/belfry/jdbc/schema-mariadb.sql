-- Changes that wait to be forwarded to Belfry. A program sets operation, event_id and body.
create table if not exists belfry_app_outbox (
    id              bigint auto_increment primary key,
    -- publish, put, patch or remove
    operation       varchar(16) not null,
    event_id        varchar(512),
    body            longtext,
    recorded_at     datetime default current_timestamp not null,
    idempotency_key varchar(255) default (uuid()) not null,
    -- In milliseconds since 1970. Other forwarders leave the batch that starts at this row alone until then.
    claimed_until   bigint default 0 not null,
    -- Why Belfry refused the change. Set it to null to try again, or delete the row.
    refusal         text
) engine InnoDB character set utf8mb4 collate utf8mb4_nopad_bin;

create index if not exists belfry_app_outbox_event on belfry_app_outbox (event_id);

-- The last notification that each consumer has applied for each event.
create table if not exists belfry_app_applied (
    consumer   varchar(200) not null,
    event_id   varchar(512) not null,
    last_order varchar(64) not null,
    removed_at datetime null,
    primary key (consumer, event_id)
) engine InnoDB character set utf8mb4 collate utf8mb4_nopad_bin;
