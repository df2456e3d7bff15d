CREATE TABLE "account_links" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"link_hash" text,
	"sealed_link_token" text,
	CONSTRAINT "account_links_linkHash_unique" UNIQUE("link_hash")
);
--> statement-breakpoint
CREATE TABLE "account_codes" (
	"link_id" text NOT NULL,
	"browser_hash" text NOT NULL,
	"code_hash" text NOT NULL,
	"tries" integer NOT NULL,
	"confirmed_at" timestamp (3) with time zone,
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "account_codes_pk" PRIMARY KEY("link_id","browser_hash")
);
--> statement-breakpoint
ALTER TABLE "account_links" ADD CONSTRAINT "account_links_customer_fk" FOREIGN KEY ("organization_id","mode","customer_id") REFERENCES "public"."customers"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "account_codes" ADD CONSTRAINT "account_codes_link_id_account_links_id_fk" FOREIGN KEY ("link_id") REFERENCES "public"."account_links"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "account_links_customer_idx" ON "account_links" USING btree ("customer_id");--> statement-breakpoint
ALTER TABLE "cards" ADD COLUMN "replaces_id" text;--> statement-breakpoint
ALTER TABLE "link_requests" ADD COLUMN "replaces_id" text;--> statement-breakpoint
ALTER TABLE "mandates" ADD COLUMN "replaces_id" text;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD COLUMN "replaces_id" text;
