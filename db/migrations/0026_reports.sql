ALTER TABLE "organizations" ADD COLUMN "vat_number" text;--> statement-breakpoint
ALTER TABLE "organizations" ADD COLUMN "vat_from" date;--> statement-breakpoint
ALTER TABLE "organizations" ADD CONSTRAINT "organizations_vat_whole" CHECK (("organizations"."vat_number" is null) = ("organizations"."vat_from" is null));--> statement-breakpoint
CREATE INDEX "postings_debit_idx" ON "postings" USING btree ("organization_id","mode","debit","created_at") WHERE "postings"."debit" <> 'clearing';--> statement-breakpoint
CREATE INDEX "postings_credit_idx" ON "postings" USING btree ("organization_id","mode","credit","created_at") WHERE "postings"."credit" <> 'sales';--> statement-breakpoint
CREATE INDEX "postings_connection_idx" ON "postings" USING btree ("connection_id","created_at");--> statement-breakpoint
CREATE INDEX "postings_amount_idx" ON "postings" USING btree ("organization_id","mode","amount");--> statement-breakpoint
CREATE TABLE "monthly_postings" (
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"kind" text NOT NULL,
	"debit" text NOT NULL,
	"credit" text NOT NULL,
	"connection_id" text NOT NULL,
	"amount" bigint NOT NULL,
	"month" date NOT NULL,
	"slot" smallint NOT NULL,
	"count" integer NOT NULL,
	CONSTRAINT "monthly_postings_pk" PRIMARY KEY("organization_id","mode","month","kind","debit","credit","connection_id","slot")
);
--> statement-breakpoint
ALTER TABLE "monthly_postings" ADD CONSTRAINT "monthly_postings_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint

-- The writer holds the day's slot, so it waits for nobody in the same slot of the month.
CREATE FUNCTION keep_monthly_postings() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO monthly_postings AS total
    (organization_id, mode, month, kind, debit, credit, connection_id, slot, count, amount)
  VALUES (NEW.organization_id, NEW.mode, date_trunc('month', NEW.day::timestamp), NEW.kind, NEW.debit, NEW.credit,
    NEW.connection_id, NEW.slot, NEW.count - coalesce(OLD.count, 0), NEW.amount - coalesce(OLD.amount, 0))
  ON CONFLICT ON CONSTRAINT monthly_postings_pk DO UPDATE
    SET count = total.count + excluded.count, amount = total.amount + excluded.amount;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER monthly_postings AFTER INSERT OR UPDATE ON daily_postings
  FOR EACH ROW EXECUTE FUNCTION keep_monthly_postings();
--> statement-breakpoint
INSERT INTO monthly_postings (organization_id, mode, month, kind, debit, credit, connection_id, slot, count, amount)
SELECT organization_id, mode, date_trunc('month', day::timestamp), kind, debit, credit, connection_id, slot, sum(count), sum(amount)
FROM daily_postings GROUP BY 1, 2, 3, 4, 5, 6, 7, 8;
