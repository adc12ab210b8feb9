-- A subscription has a row once its delivery monitor has been checked.
create table belfry_delivery_monitor (
    subscription_id bigint primary key references belfry_subscription on delete cascade,
    status          text not null,
    since           timestamptz not null,
    detail          text not null,
    failing_since   timestamptz, -- since when some pending delivery has had a failed attempt
    stuck_since     timestamptz, -- since when nothing has been delivered meanwhile
    delivered       bigint not null -- the queue's count at the last check that found trouble
) with (fillfactor = 50);

create index belfry_delivery_failed on belfry_delivery (subscription_id, state, id)
    where body is not null and attempts <> '{}';
