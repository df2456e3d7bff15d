CREATE TABLE "adjustments" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"kind" text NOT NULL,
	"account" text NOT NULL,
	"connection_id" text,
	"amount" bigint NOT NULL,
	"day" date NOT NULL,
	"note" text NOT NULL,
	"taken_back_at" timestamp (3) with time zone,
	CONSTRAINT "adjustments_owner_key" UNIQUE("organization_id","mode","id"),
	CONSTRAINT "adjustments_kind_known" CHECK ("adjustments"."kind" in ('top_up', 'fee', 'opening')),
	CONSTRAINT "adjustments_account_known" CHECK ("adjustments"."account" in ('float', 'clearing', 'bank')),
	CONSTRAINT "adjustments_amount_given" CHECK ("adjustments"."amount" <> 0)
);
--> statement-breakpoint
CREATE TABLE "float_readings" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"day" date NOT NULL,
	"last_read_at" timestamp (3) with time zone NOT NULL,
	"balance" bigint NOT NULL,
	"open" bigint NOT NULL,
	"in_transit" bigint NOT NULL,
	"doubt" bigint NOT NULL,
	"differs_since" timestamp (3) with time zone
);
--> statement-breakpoint
ALTER TABLE "adjustments" ADD CONSTRAINT "adjustments_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "adjustments" ADD CONSTRAINT "adjustments_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "float_readings" ADD CONSTRAINT "float_readings_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "adjustments_day_idx" ON "adjustments" USING btree ("organization_id","mode","day");--> statement-breakpoint
CREATE UNIQUE INDEX "adjustments_opening_key" ON "adjustments" USING btree ("organization_id","mode","account",coalesce("connection_id", '')) WHERE "adjustments"."kind" = 'opening' and "adjustments"."taken_back_at" is null;--> statement-breakpoint
CREATE INDEX "float_readings_list_idx" ON "float_readings" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "float_readings_day_idx" ON "float_readings" USING btree ("connection_id","day","created_at");
--> statement-breakpoint

-- The balance that each connection has stored becomes its first reading.
INSERT INTO float_readings
  (id, organization_id, mode, created_at, connection_id, day, last_read_at, balance, open, in_transit, doubt)
SELECT 'rdg_' || substr(c.id, 5), c.organization_id, c.mode, c.float_checked_at, c.id,
  (c.float_checked_at AT TIME ZONE o.time_zone)::date, c.float_checked_at, c.float_balance, open, in_transit, open
FROM connections c JOIN organizations o ON o.id = c.organization_id, LATERAL (
  SELECT coalesce(sum(amount), 0) AS open, coalesce(sum(amount) FILTER (WHERE status = 'submitted'), 0) AS in_transit
  FROM (
    SELECT organization_id, mode, connection_id, status, amount FROM payouts
    UNION ALL SELECT organization_id, mode, connection_id, status, amount FROM refunds WHERE clearing IS NOT NULL) sent
  WHERE (organization_id, mode, connection_id) = (c.organization_id, c.mode, c.id)
    AND status IN ('queued', 'pending', 'paused', 'submitted')) unended
WHERE c.float_balance IS NOT NULL AND c.float_checked_at IS NOT NULL;
