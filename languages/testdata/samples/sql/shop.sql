-- A small shop, in the dialect of PostgreSQL.
\set ON_ERROR_STOP on

BEGIN;

CREATE SCHEMA IF NOT EXISTS shop;
CREATE TYPE shop.state AS ENUM ('open', 'paid', 'sent');

CREATE TABLE shop.customers (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    email varchar(200) NOT NULL UNIQUE,
    tags text[] DEFAULT '{}'::text[],
    joined timestamp with time zone NOT NULL DEFAULT now()
);

CREATE TABLE shop.orders (
    id serial,
    customer_id bigint REFERENCES shop.customers (id) ON DELETE CASCADE,
    state shop.state NOT NULL DEFAULT 'open',
    total numeric(10, 2) CHECK (total >= 0),
    details jsonb,
    CONSTRAINT orders_key PRIMARY KEY (id)
) PARTITION BY HASH (id);

CREATE UNIQUE INDEX customers_email ON shop.customers USING btree (lower(email) DESC) WHERE email <> '';

ALTER TABLE ONLY shop.orders
    ADD COLUMN IF NOT EXISTS note text,
    ALTER COLUMN total SET NOT NULL;

COMMIT;

/* The best customers of each month. /* Comments nest. */ */
WITH RECURSIVE months (month) AS (
    SELECT DATE '2024-01-01'
    UNION ALL
    SELECT month + INTERVAL '1 month' FROM months WHERE month < current_date
)
SELECT
    c.email AS "E-mail",
    count(*) FILTER (WHERE o.state = 'paid') paid,
    rank() OVER (PARTITION BY m.month ORDER BY sum(o.total) DESC NULLS LAST),
    CASE WHEN o.details ->> 'gift' IS NOT NULL THEN 'gift' ELSE E'it\'s plain' END
FROM shop.customers AS c
LEFT JOIN shop.orders o ON o.customer_id = c.id AND o.total BETWEEN 1 AND 1e6
CROSS JOIN months m
WHERE c.email NOT LIKE '%\_%' ESCAPE '\'
    AND EXISTS (SELECT 1 FROM unnest(c.tags) AS t (tag) WHERE tag IN ('a', $1))
GROUP BY c.email, m.month
HAVING count(*) > 2
ORDER BY 2 DESC
LIMIT 10 OFFSET 20;

INSERT INTO shop.customers (email, tags)
VALUES ('ann@shop.example', ARRAY['new']), ('bo@shop.example', DEFAULT)
ON CONFLICT (email) DO UPDATE SET tags = excluded.tags
RETURNING id;

MERGE INTO shop.orders o USING incoming i ON o.id = i.id
WHEN MATCHED THEN UPDATE SET total = i.total
WHEN NOT MATCHED THEN INSERT (id, total) VALUES (i.id, i.total);

CREATE OR REPLACE FUNCTION shop.spent(customer bigint, OUT amount numeric)
LANGUAGE plpgsql STABLE AS $body$
DECLARE
    line record;
BEGIN
    amount := 0;
    FOR line IN SELECT total FROM shop.orders WHERE customer_id = customer LOOP
        amount := amount + line.total;
    END LOOP;
EXCEPTION WHEN others THEN
    RAISE NOTICE 'It costs $$: %', amount;
END;
$body$;

CREATE TRIGGER audit AFTER INSERT OR UPDATE OF total ON shop.orders
FOR EACH ROW EXECUTE FUNCTION shop.log('orders');

GRANT SELECT, UPDATE (total) ON TABLE shop.orders TO clerk WITH GRANT OPTION;
COMMENT ON COLUMN shop.orders.total IS 'With tax';

COPY shop.customers (id, email) FROM stdin;
1	o'hara@shop.example
\.

DELETE FROM shop.orders WHERE state = 'sent' AND id = ANY (:ids);
VACUUM (ANALYZE) shop.orders;
