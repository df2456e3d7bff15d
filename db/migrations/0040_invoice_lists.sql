CALL make_searchable('invoices', 'reference', 'amount');
--> statement-breakpoint
CREATE INDEX "invoices_owed_idx" ON "invoices" USING btree ("customer_id","due_on","outstanding") WHERE "invoices"."status" = 'open';--> statement-breakpoint
CREATE INDEX "invoices_form_idx" ON "invoices" USING btree ("organization_id","mode","created_at") WHERE "invoices"."origin" = 'form';--> statement-breakpoint
CREATE INDEX "tenders_credit_idx" ON "tenders" USING btree ("organization_id","mode","customer_id") WHERE "tenders"."amount" <> "tenders"."allocated";--> statement-breakpoint
CREATE INDEX "customers_name_idx" ON "customers" USING btree ("organization_id","mode",lower("name"),"id");--> statement-breakpoint
CREATE TABLE "due_totals" (
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"due_on" date NOT NULL,
	"slot" smallint NOT NULL,
	"outstanding" bigint NOT NULL,
	CONSTRAINT "due_totals_pk" PRIMARY KEY("organization_id","mode","due_on","slot")
);
--> statement-breakpoint

-- A transaction writes only to a slot that no other holds, so it never waits for a total.
CREATE FUNCTION add_due_total(organization text, in_mode text, day date, change numeric) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  free_slot integer := 0;
BEGIN
  WHILE NOT pg_try_advisory_xact_lock(hashtext('due_totals:' || organization), free_slot) LOOP
    free_slot := free_slot + 1;
  END LOOP;
  INSERT INTO due_totals AS total VALUES (organization, in_mode, day, free_slot, change)
  ON CONFLICT ON CONSTRAINT due_totals_pk DO UPDATE SET outstanding = total.outstanding + excluded.outstanding;
END $$;
--> statement-breakpoint
CREATE FUNCTION keep_due_totals() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'INSERT' THEN
    PERFORM add_due_total(organization_id, mode, due_on, sum(outstanding)) FROM added GROUP BY organization_id, mode, due_on;
  ELSE
    PERFORM add_due_total((i).organization_id, (i).mode, (i).due_on, sum(sign * (i).outstanding))
    FROM (VALUES (1, NEW::invoices), (-1, OLD::invoices)) AS side (sign, i)
    GROUP BY (i).organization_id, (i).mode, (i).due_on
    HAVING sum(sign * (i).outstanding) <> 0;
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER due_totals_added AFTER INSERT ON invoices REFERENCING NEW TABLE AS added
  FOR EACH STATEMENT EXECUTE FUNCTION keep_due_totals();
--> statement-breakpoint
CREATE TRIGGER due_totals AFTER UPDATE OF due_on, outstanding OR DELETE ON invoices
  FOR EACH ROW EXECUTE FUNCTION keep_due_totals();
--> statement-breakpoint
INSERT INTO due_totals SELECT organization_id, mode, due_on, 0, sum(outstanding) FROM invoices GROUP BY 1, 2, 3;
