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
CREATE INDEX "bank_lines_match_idx" ON "bank_lines" USING btree ("match_id") WHERE "bank_lines"."match_id" is not null;
