CREATE TABLE "exported_postings" (
	"export_id" text NOT NULL,
	"position" integer NOT NULL,
	"posting_id" text NOT NULL,
	"destination" text NOT NULL,
	"reference" text,
	"party" text,
	CONSTRAINT "exported_postings_pk" PRIMARY KEY("export_id","position"),
	CONSTRAINT "exported_postings_once_key" UNIQUE("posting_id","destination")
);
--> statement-breakpoint
CREATE TABLE "journal_exports" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"destination" text NOT NULL,
	"number" integer NOT NULL,
	"detail" text NOT NULL,
	"start_day" date NOT NULL,
	"started_at" timestamp (3) with time zone NOT NULL,
	"first_day" date NOT NULL,
	"last_day" date NOT NULL,
	"entries" integer NOT NULL,
	"balance" bigint,
	"settings" jsonb NOT NULL,
	CONSTRAINT "journal_exports_number_key" UNIQUE("organization_id","mode","destination","number")
);
--> statement-breakpoint
ALTER TABLE "journal_exports" ADD CONSTRAINT "journal_exports_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "journal_settings" ALTER COLUMN "accounts" SET DEFAULT '{}'::jsonb;--> statement-breakpoint
ALTER TABLE "journal_settings" ADD COLUMN "xero" jsonb DEFAULT '{}'::jsonb NOT NULL;
