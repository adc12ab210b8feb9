-- How often a server died while an MDB had a message. A row is written before the call and deleted after it.
create table belfry_port_crash (
    subscription_id bigint not null references belfry_subscription on delete cascade,
    message_id      bigint not null,
    crashes         integer not null,
    primary key (subscription_id, message_id)
);
