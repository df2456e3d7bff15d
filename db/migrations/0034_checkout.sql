ALTER TABLE "cards" ADD COLUMN "return_url" text, ADD COLUMN "metadata" jsonb;--> statement-breakpoint
ALTER TABLE "link_requests" ADD COLUMN "return_url" text, ADD COLUMN "metadata" jsonb;--> statement-breakpoint
ALTER TABLE "mandates" ADD COLUMN "return_url" text, ADD COLUMN "metadata" jsonb;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "return_url" text, ADD COLUMN "metadata" jsonb;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD COLUMN "return_url" text, ADD COLUMN "metadata" jsonb;--> statement-breakpoint
ALTER TABLE "debit_orders" ADD COLUMN "metadata" jsonb;
