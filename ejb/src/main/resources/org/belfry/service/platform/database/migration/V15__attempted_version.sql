-- The subscription's rules_version at a delivery's last attempt. It tells whether a request that is rendered again is
-- the one that was sent. Null if nothing was sent, or if release 1.0.0 sent it.
alter table belfry_delivery add column attempted_version bigint;
