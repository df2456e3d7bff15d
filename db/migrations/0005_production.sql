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
ALTER TABLE "sessions" ADD COLUMN "id" text DEFAULT 'ses_' || substr(md5(gen_random_uuid()::text), 1, 20) NOT NULL;--> statement-breakpoint
ALTER TABLE "sessions" ADD COLUMN "created_at" timestamp (3) with time zone DEFAULT now() NOT NULL;--> statement-breakpoint
ALTER TABLE "sessions" ADD COLUMN "active_at" timestamp (3) with time zone DEFAULT now() NOT NULL;--> statement-breakpoint
ALTER TABLE "sessions" ADD COLUMN "authenticated_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "sessions" ADD COLUMN "device" text;--> statement-breakpoint
ALTER TABLE "cards" ADD COLUMN "link_hash" text;--> statement-breakpoint
ALTER TABLE "cards" ADD COLUMN "sealed_link_token" text;--> statement-breakpoint
ALTER TABLE "cards" ADD COLUMN "sealed_token" text;--> statement-breakpoint
ALTER TABLE "link_requests" ADD COLUMN "link_hash" text;--> statement-breakpoint
ALTER TABLE "link_requests" ADD COLUMN "sealed_link_token" text;--> statement-breakpoint
ALTER TABLE "mandates" ADD COLUMN "link_hash" text;--> statement-breakpoint
ALTER TABLE "mandates" ADD COLUMN "sealed_link_token" text;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "link_hash" text;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "sealed_link_token" text;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD COLUMN "link_hash" text;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD COLUMN "sealed_link_token" text;--> statement-breakpoint
CREATE INDEX "cards_clear_token_idx" ON "cards" USING btree ("id") WHERE "cards"."token" is not null;--> statement-breakpoint
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_id_unique" UNIQUE("id");--> statement-breakpoint
ALTER TABLE "cards" ADD CONSTRAINT "cards_linkHash_unique" UNIQUE("link_hash");--> statement-breakpoint
ALTER TABLE "link_requests" ADD CONSTRAINT "link_requests_linkHash_unique" UNIQUE("link_hash");--> statement-breakpoint
ALTER TABLE "mandates" ADD CONSTRAINT "mandates_linkHash_unique" UNIQUE("link_hash");--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "payments_linkHash_unique" UNIQUE("link_hash");--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "subscriptions_linkHash_unique" UNIQUE("link_hash");