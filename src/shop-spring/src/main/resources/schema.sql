create table if not exists shop_order (id text primary key, item text not null, quantity integer not null);

create table if not exists shop_picking_list (id text primary key, item text not null, quantity integer not null);
