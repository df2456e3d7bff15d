CREATE TABLE "catch_ups" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"since" timestamp (3) with time zone NOT NULL,
	"step" text,
	"due_at" timestamp (3) with time zone,
	"error" text,
	"notes" text[] DEFAULT '{}' NOT NULL
);
--> statement-breakpoint
CREATE TABLE "erased_records" (
	"id" text PRIMARY KEY NOT NULL,
	"customer_id" text NOT NULL,
	"provider_id" text
);
--> statement-breakpoint
CREATE TABLE "key_holders" (
	"id" text PRIMARY KEY NOT NULL,
	"run_id" text NOT NULL,
	"name" text NOT NULL,
	"key_ids" text[] NOT NULL,
	"checks" text[] NOT NULL,
	"seals_with" text NOT NULL,
	"seen_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "sealing_keys" (
	"id" text PRIMARY KEY NOT NULL,
	"check" text NOT NULL,
	"turn" integer NOT NULL,
	"needed" boolean NOT NULL
);
--> statement-breakpoint
ALTER TABLE "cards" ALTER COLUMN "link_token" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "link_requests" ALTER COLUMN "token" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "mandates" ALTER COLUMN "link_token" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "subscriptions" ALTER COLUMN "link_token" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "webhooks" ALTER COLUMN "sealed_body" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "api_answers" ADD COLUMN "object_id" text;--> statement-breakpoint
ALTER TABLE "sessions" ADD COLUMN "id" text DEFAULT 'ses_' || substr(md5(gen_random_uuid()::text), 1, 20) NOT NULL;--> statement-breakpoint
ALTER TABLE "sessions" ADD COLUMN "created_at" timestamp (3) with time zone DEFAULT now() NOT NULL;--> statement-breakpoint
ALTER TABLE "sessions" ADD COLUMN "active_at" timestamp (3) with time zone DEFAULT now() NOT NULL;--> statement-breakpoint
ALTER TABLE "sessions" ADD COLUMN "authenticated_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "sessions" ADD COLUMN "device" text;--> statement-breakpoint
ALTER TABLE "cards" ADD COLUMN "link_hash" text;--> statement-breakpoint
ALTER TABLE "cards" ADD COLUMN "sealed_link_token" text;--> statement-breakpoint
ALTER TABLE "cards" ADD COLUMN "sealed_token" text;--> statement-breakpoint
ALTER TABLE "customers" ADD COLUMN "erased_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "customers" ADD COLUMN "external_digest" text;--> statement-breakpoint
ALTER TABLE "link_requests" ADD COLUMN "link_hash" text;--> statement-breakpoint
ALTER TABLE "link_requests" ADD COLUMN "sealed_link_token" text;--> statement-breakpoint
ALTER TABLE "mandates" ADD COLUMN "link_hash" text;--> statement-breakpoint
ALTER TABLE "mandates" ADD COLUMN "sealed_link_token" text;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "link_hash" text;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "sealed_link_token" text;--> statement-breakpoint
ALTER TABLE "debit_orders" ADD COLUMN "sealed_signing_url" text;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD COLUMN "link_hash" text;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD COLUMN "sealed_link_token" text;--> statement-breakpoint
ALTER TABLE "catch_ups" ADD CONSTRAINT "catch_ups_connection_fk" FOREIGN KEY ("organization_id","mode","id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "erased_records" ADD CONSTRAINT "erased_records_customer_id_customers_id_fk" FOREIGN KEY ("customer_id") REFERENCES "public"."customers"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "catch_ups_owner_idx" ON "catch_ups" USING btree ("organization_id","mode");--> statement-breakpoint
CREATE INDEX "catch_ups_due_idx" ON "catch_ups" USING btree ("due_at") WHERE "catch_ups"."due_at" is not null;--> statement-breakpoint
CREATE INDEX "erased_records_provider_idx" ON "erased_records" USING btree ("provider_id") WHERE "erased_records"."provider_id" is not null;--> statement-breakpoint
CREATE INDEX "api_answers_object_idx" ON "api_answers" USING btree ("object_id","id");--> statement-breakpoint
CREATE INDEX "api_requests_age_idx" ON "api_requests" USING btree ("created_at");--> statement-breakpoint
CREATE INDEX "cards_clear_token_idx" ON "cards" USING btree ("id") WHERE "cards"."token" is not null;--> statement-breakpoint
CREATE INDEX "customers_digest_idx" ON "customers" USING btree ("external_digest") WHERE "customers"."external_digest" is not null;--> statement-breakpoint
CREATE INDEX "idempotency_keys_object_idx" ON "idempotency_keys" USING btree ("object_id");--> statement-breakpoint
CREATE INDEX "exchanges_age_idx" ON "exchanges" USING btree ("created_at");--> statement-breakpoint
CREATE INDEX "debit_orders_clear_url_idx" ON "debit_orders" USING btree ("id") WHERE "debit_orders"."signing_url" is not null;--> statement-breakpoint
CREATE INDEX "webhooks_prunable_idx" ON "webhooks" USING btree ("created_at") WHERE "webhooks"."sealed_body" is not null and "webhooks"."subject_id" is not null;--> statement-breakpoint
CREATE INDEX "webhooks_loose_idx" ON "webhooks" USING btree ("organization_id","id") WHERE "webhooks"."sealed_body" is not null and "webhooks"."subject_id" is null;--> statement-breakpoint
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_id_unique" UNIQUE("id");--> statement-breakpoint
ALTER TABLE "cards" ADD CONSTRAINT "cards_linkHash_unique" UNIQUE("link_hash");--> statement-breakpoint
ALTER TABLE "link_requests" ADD CONSTRAINT "link_requests_linkHash_unique" UNIQUE("link_hash");--> statement-breakpoint
ALTER TABLE "mandates" ADD CONSTRAINT "mandates_linkHash_unique" UNIQUE("link_hash");--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "payments_linkHash_unique" UNIQUE("link_hash");--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "subscriptions_linkHash_unique" UNIQUE("link_hash");--> statement-breakpoint
ALTER TABLE "customers" ADD CONSTRAINT "customers_erased_hold_nothing" CHECK ("customers"."erased_at" is null or ("customers"."name" = 'Erased customer' and num_nonnulls("customers"."email", "customers"."phone", "customers"."external_id") = 0));