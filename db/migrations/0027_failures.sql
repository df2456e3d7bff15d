CREATE TABLE "daily_failures" (
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"day" date NOT NULL,
	"method" text NOT NULL,
	"reason" text NOT NULL,
	"slot" smallint NOT NULL,
	"count" integer NOT NULL,
	"amount" bigint NOT NULL,
	CONSTRAINT "daily_failures_pk" PRIMARY KEY("organization_id","mode","day","method","reason","slot")
);
--> statement-breakpoint
ALTER TABLE "daily_failures" ADD CONSTRAINT "daily_failures_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "payments_failed_idx" ON "payments" USING btree ("organization_id","mode","status_at","id") WHERE "payments"."status" in ('failed', 'expired');
--> statement-breakpoint

-- A reason is part of a key, and of a list in an address.
CREATE FUNCTION failure_reason(status text, status_reason text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
  SELECT CASE status WHEN 'expired' THEN 'expired'
    ELSE coalesce(nullif(trim(regexp_replace(left(status_reason, 100), '[,[:cntrl:]]', ' ', 'g')), ''), 'not_given') END
$$;
--> statement-breakpoint

-- A transaction writes only to a slot that no other holds, so it never waits for a total.
CREATE FUNCTION keep_daily_failures() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  free_slot integer := 0;
BEGIN
  WHILE NOT pg_try_advisory_xact_lock(hashtext('daily_failures:' || NEW.organization_id), free_slot) LOOP
    free_slot := free_slot + 1;
  END LOOP;
  INSERT INTO daily_failures AS total (organization_id, mode, day, method, reason, slot, count, amount)
  SELECT o.id, NEW.mode, ((p).status_at AT TIME ZONE o.time_zone)::date, (p).method,
    failure_reason((p).status, (p).status_reason), free_slot, sum(sign), sum(sign * (p).amount)
  FROM organizations o, (VALUES (1, NEW::payments), (-1, OLD::payments)) AS side (sign, p)
  WHERE o.id = NEW.organization_id AND (p).status IN ('failed', 'expired') AND (p).currency = 'ZAR'
  GROUP BY 1, 3, 4, 5
  ON CONFLICT ON CONSTRAINT daily_failures_pk DO UPDATE
    SET count = total.count + excluded.count, amount = total.amount + excluded.amount;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER daily_failures_added AFTER INSERT ON payments FOR EACH ROW
  WHEN (NEW.status IN ('failed', 'expired'))
  EXECUTE FUNCTION keep_daily_failures();
--> statement-breakpoint
CREATE TRIGGER daily_failures AFTER UPDATE OF status, status_at, status_reason, amount, method ON payments FOR EACH ROW
  WHEN (OLD.status IN ('failed', 'expired') OR NEW.status IN ('failed', 'expired'))
  EXECUTE FUNCTION keep_daily_failures();
--> statement-breakpoint

INSERT INTO daily_failures (organization_id, mode, day, method, reason, slot, count, amount)
SELECT o.id, p.mode, (p.status_at AT TIME ZONE o.time_zone)::date, p.method, failure_reason(p.status, p.status_reason),
  0, count(*), sum(p.amount)
FROM payments p JOIN organizations o ON o.id = p.organization_id
WHERE p.status IN ('failed', 'expired') AND p.currency = 'ZAR'
GROUP BY 1, 2, 3, 4, 5;
