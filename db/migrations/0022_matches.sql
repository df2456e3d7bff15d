CREATE TABLE "matches" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"settlement_id" text,
	"day" date NOT NULL,
	"account" text NOT NULL,
	"amount" bigint NOT NULL,
	"takings" bigint NOT NULL,
	"difference" bigint NOT NULL,
	"booked_to" text,
	CONSTRAINT "matches_settlement_key" UNIQUE("settlement_id"),
	CONSTRAINT "matches_difference_booked" CHECK (("matches"."difference" <> 0) = ("matches"."booked_to" is not null))
);
--> statement-breakpoint
CREATE TABLE "match_items" (
	"object_id" text NOT NULL,
	"direction" text NOT NULL,
	"match_id" text NOT NULL,
	"amount" bigint NOT NULL,
	"group_key" text,
	CONSTRAINT "match_items_pk" PRIMARY KEY("object_id","direction"),
	CONSTRAINT "match_items_direction" CHECK ("match_items"."direction" = case when "match_items"."amount" > 0 then 'in' else 'out' end)
);
--> statement-breakpoint
ALTER TABLE "bank_lines" ADD COLUMN "match_id" text;--> statement-breakpoint
ALTER TABLE "matches" ADD CONSTRAINT "matches_settlement_id_settlements_id_fk" FOREIGN KEY ("settlement_id") REFERENCES "public"."settlements"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "matches" ADD CONSTRAINT "matches_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "matches" ADD CONSTRAINT "matches_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "match_items" ADD CONSTRAINT "match_items_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_lines" ADD CONSTRAINT "bank_lines_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "match_items_match_idx" ON "match_items" USING btree ("match_id");--> statement-breakpoint
CREATE INDEX "bank_lines_match_idx" ON "bank_lines" USING btree ("match_id") WHERE "bank_lines"."match_id" is not null;--> statement-breakpoint
CREATE INDEX "payments_unheld_idx" ON "payments" USING btree ("organization_id","mode","status_at") WHERE "payments"."status" = 'succeeded' and "payments"."settlement_id" is null;--> statement-breakpoint
DROP INDEX "payments_unsettled_idx";--> statement-breakpoint

-- Each stored match was of one line, to a settlement or payout of its exact amount, and so has nothing to post.
INSERT INTO matches (id, organization_id, mode, created_at, connection_id, day, account, amount, takings, difference)
SELECT 'mat_' || substr(l.id, 5), l.organization_id, l.mode, l.created_at, coalesce(s.connection_id, p.connection_id),
  l.day, CASE WHEN p.id IS NULL THEN 'bank' ELSE 'float' END, l.amount, 0, 0
FROM bank_lines l LEFT JOIN settlements s ON s.id = l.settlement_id LEFT JOIN payouts p ON p.id = l.payout_id
WHERE l.status = 'matched';
--> statement-breakpoint
INSERT INTO match_items (object_id, direction, match_id, amount)
SELECT coalesce(settlement_id, payout_id), CASE WHEN amount > 0 THEN 'in' ELSE 'out' END, 'mat_' || substr(id, 5), amount
FROM bank_lines WHERE status = 'matched';
--> statement-breakpoint
UPDATE bank_lines SET match_id = 'mat_' || substr(id, 5) WHERE status = 'matched';--> statement-breakpoint
DROP TRIGGER erased ON bank_lines;--> statement-breakpoint
ALTER TABLE "bank_lines" DROP COLUMN "settlement_id";--> statement-breakpoint
ALTER TABLE "bank_lines" DROP COLUMN "payout_id";--> statement-breakpoint
ALTER TABLE "bank_lines" ADD CONSTRAINT "bank_lines_matched" CHECK (("bank_lines"."match_id" is not null) = ("bank_lines"."status" = 'matched'));--> statement-breakpoint

-- Once a customer is erased, nothing is left to recognize their name by, so a line of theirs loses all its words. The
-- line of a run or a day's takings is nobody's.
CREATE FUNCTION erase_matched_line() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM match_items WHERE match_id = NEW.match_id AND group_key IS NULL AND is_erased(object_id)) THEN
    NEW.description := 'Erased';
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER erased BEFORE UPDATE OF match_id ON bank_lines FOR EACH ROW
  WHEN (NEW.match_id IS NOT NULL AND NEW.match_id IS DISTINCT FROM OLD.match_id) EXECUTE FUNCTION erase_matched_line();
