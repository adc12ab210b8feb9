-- How many of the subscription's notifications the relay has passed and not sent. What a replay will repeat is not counted.
alter table belfry_catch_up add column waiting bigint not null default 0;

-- While the broker is away, deliveries for webhooks, shell hooks and audit logs are made up to here, ahead of "sent".
alter table belfry_relay_cursor add column enqueued bigint not null default 0;

-- Has a row for as long as the broker may hold deliveries that release 1.0.0 sent through it.
create table belfry_old_delivery_queue (id integer primary key);
insert into belfry_old_delivery_queue select 1 from belfry_subscription where target_type <> 'listener-port' limit 1;
