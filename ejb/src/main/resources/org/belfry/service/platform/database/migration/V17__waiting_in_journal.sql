-- How many of the subscription's notifications the relay has passed and not sent. What a replay will repeat is not counted.
alter table belfry_catch_up add column waiting bigint not null default 0;
