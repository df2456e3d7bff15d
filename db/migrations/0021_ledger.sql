CREATE TABLE "closings" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"last_day" date NOT NULL,
	"report" jsonb NOT NULL,
	"reopened_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "daily_postings" (
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"kind" text NOT NULL,
	"debit" text NOT NULL,
	"credit" text NOT NULL,
	"method" text NOT NULL,
	"connection_id" text NOT NULL,
	"amount" bigint NOT NULL,
	"day" date NOT NULL,
	"slot" smallint NOT NULL,
	"count" integer NOT NULL,
	CONSTRAINT "daily_postings_pk" PRIMARY KEY("organization_id","mode","day","kind","debit","credit","method","connection_id","slot")
);
--> statement-breakpoint
CREATE TABLE "postings" (
	"id" text PRIMARY KEY DEFAULT '' NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"day" date DEFAULT now() NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"kind" text NOT NULL,
	"debit" text NOT NULL,
	"credit" text NOT NULL,
	"method" text NOT NULL,
	"connection_id" text NOT NULL,
	"amount" bigint NOT NULL,
	"happened_at" timestamp (3) with time zone NOT NULL,
	"recorded_at" timestamp (3) with time zone NOT NULL,
	"source_id" text NOT NULL,
	"number" smallint NOT NULL,
	"reversal_of" text,
	CONSTRAINT "postings_source_key" UNIQUE("source_id","kind","number"),
	CONSTRAINT "postings_amount_positive" CHECK ("postings"."amount" > 0),
	CONSTRAINT "postings_two_accounts" CHECK ("postings"."debit" <> "postings"."credit")
);
--> statement-breakpoint
ALTER TABLE "closings" ADD CONSTRAINT "closings_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "daily_postings" ADD CONSTRAINT "daily_postings_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "postings" ADD CONSTRAINT "postings_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "postings" ADD CONSTRAINT "postings_reversal_of_postings_id_fk" FOREIGN KEY ("reversal_of") REFERENCES "public"."postings"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "closings_month_key" ON "closings" USING btree ("organization_id","mode","last_day") WHERE "closings"."reopened_at" is null;--> statement-breakpoint
CREATE UNIQUE INDEX "postings_reversal_key" ON "postings" USING btree ("reversal_of") WHERE "postings"."reversal_of" is not null;--> statement-breakpoint
CREATE INDEX "postings_list_idx" ON "postings" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "postings_kind_idx" ON "postings" USING btree ("organization_id","mode","kind","created_at","id");
--> statement-breakpoint

-- Gives a posting its day, and an id that is the same after a restore. Closing a month takes this lock exclusively, so it
-- waits for the postings that are on their way, and later ones see it.
CREATE FUNCTION book_posting() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  not_before timestamptz;
BEGIN
  PERFORM pg_advisory_xact_lock_shared(hashtextextended('ledger:' || NEW.organization_id || ':' || NEW.mode, 0));
  -- No day may count a correction without its posting, or a posting beside the one that it replaces.
  IF NEW.number > 0 THEN
    SELECT max(p.created_at) INTO not_before FROM postings p LEFT JOIN postings undone ON undone.id = p.reversal_of
    WHERE p.source_id = NEW.source_id AND p.kind = NEW.kind AND (p.id = NEW.reversal_of OR p.created_at > undone.created_at);
  END IF;
  SELECT booked, (booked AT TIME ZONE o.time_zone)::date INTO NEW.created_at, NEW.day
  FROM organizations o, LATERAL (
    SELECT greatest(NEW.happened_at, not_before, (max(last_day) + 1)::timestamp AT TIME ZONE o.time_zone) AS booked
    FROM closings WHERE organization_id = o.id AND mode = NEW.mode AND reopened_at IS NULL) first_open
  WHERE o.id = NEW.organization_id;
  NEW.id := 'pst_' || left(encode(sha256(convert_to(concat_ws(' ', NEW.source_id, NEW.kind, NEW.number), 'UTF8')), 'hex'), 20);
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER book BEFORE INSERT ON postings FOR EACH ROW EXECUTE FUNCTION book_posting();
--> statement-breakpoint

-- A transaction writes only to a slot that no other holds, so it never waits for a total.
CREATE FUNCTION keep_daily_postings() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  organization text;
  free_slot integer;
BEGIN
  FOR organization IN SELECT DISTINCT organization_id FROM added LOOP
    free_slot := 0;
    WHILE NOT pg_try_advisory_xact_lock(hashtext('daily_postings:' || organization), free_slot) LOOP
      free_slot := free_slot + 1;
    END LOOP;
    INSERT INTO daily_postings AS total
      (organization_id, mode, day, kind, debit, credit, method, connection_id, slot, count, amount)
    SELECT organization, mode, day, kind, CASE sign WHEN 1 THEN debit ELSE credit END,
      CASE sign WHEN 1 THEN credit ELSE debit END, method, connection_id, free_slot, sum(sign), sum(sign * amount)
    FROM added, LATERAL (SELECT CASE WHEN reversal_of IS NULL THEN 1 ELSE -1 END AS sign) side
    WHERE organization_id = organization
    GROUP BY 2, 3, 4, 5, 6, 7, 8
    ON CONFLICT ON CONSTRAINT daily_postings_pk DO UPDATE
      SET count = total.count + excluded.count, amount = total.amount + excluded.amount;
  END LOOP;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER daily_postings AFTER INSERT ON postings REFERENCING NEW TABLE AS added
  FOR EACH STATEMENT EXECUTE FUNCTION keep_daily_postings();
--> statement-breakpoint

CREATE FUNCTION refuse_ledger_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'A posting cannot be changed or deleted';
END $$;
--> statement-breakpoint
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON postings
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_ledger_change();
