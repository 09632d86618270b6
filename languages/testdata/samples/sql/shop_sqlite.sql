.mode csv
pragma foreign_keys = on;

create table if not exists [order lines] (
  id integer primary key autoincrement,
  item,
  price real not null on conflict abort default -1
) without rowid, strict;

create virtual table search using fts5(item, tokenize = 'porter');

create trigger keep after delete on [order lines] when old.price > 0
begin
  insert or replace into archive values (old.id, x'00ff');
  select raise(ignore);
end;

explain query plan select * from [order lines] where item glob ?1 and price isnull;
