CREATE TABLE "line_rules" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"words" text NOT NULL,
	"direction" text NOT NULL,
	"meaning" text NOT NULL,
	"connection_id" text,
	CONSTRAINT "line_rules_words_key" UNIQUE("organization_id","mode","direction","words"),
	CONSTRAINT "line_rules_direction_known" CHECK ("line_rules"."direction" in ('in', 'out')),
	CONSTRAINT "line_rules_meaning_known" CHECK ("line_rules"."meaning" in ('fee', 'top_up', 'withdrawal', 'sale', 'refund', 'income', 'expense', 'transfer', 'nothing'))
);
--> statement-breakpoint
ALTER TABLE "line_rules" ADD CONSTRAINT "line_rules_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "line_rules" ADD CONSTRAINT "line_rules_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "line_rules_list_idx" ON "line_rules" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
ALTER TABLE "bank_lines" ADD COLUMN "meaning" text;--> statement-breakpoint
ALTER TABLE "bank_lines" ADD COLUMN "connection_id" text;--> statement-breakpoint
ALTER TABLE "bank_lines" ADD CONSTRAINT "bank_lines_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_lines" ADD CONSTRAINT "bank_lines_meaning_known" CHECK ("bank_lines"."meaning" in ('fee', 'top_up', 'withdrawal', 'sale', 'refund', 'income', 'expense', 'transfer', 'nothing'));--> statement-breakpoint
ALTER TABLE "bank_lines" DROP CONSTRAINT "bank_lines_explained";--> statement-breakpoint
ALTER TABLE "bank_lines" ADD CONSTRAINT "bank_lines_explained" CHECK ((coalesce("bank_lines"."meaning", "bank_lines"."explanation") is not null) = ("bank_lines"."status" = 'explained'));
