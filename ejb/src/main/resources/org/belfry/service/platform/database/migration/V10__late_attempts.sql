-- Attempts that may have reached their receiver after a later notification of the same event. At due_at the holder of
-- the subscription's lease deletes the row, and repeats that later notification if there is one.
create table belfry_late_attempt (
    subscription_id bigint not null,
    due_at          timestamptz not null,
    delivery_id     bigint not null,
    event_id        text collate "C" not null,
    primary key (subscription_id, due_at, delivery_id)
);

-- A pause holds only while the subscription has this rules_version, so a change ends it without locking the queue.
alter table belfry_delivery_queue add column quiet_version bigint not null default 0;

update belfry_delivery_queue q set quiet_version = s.rules_version from belfry_subscription s where s.id = q.subscription_id;
