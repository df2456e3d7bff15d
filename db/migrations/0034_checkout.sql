ALTER TABLE "cards" ADD COLUMN "return_url" text, ADD COLUMN "metadata" jsonb;--> statement-breakpoint
ALTER TABLE "link_requests" ADD COLUMN "return_url" text, ADD COLUMN "metadata" jsonb;--> statement-breakpoint
ALTER TABLE "mandates" ADD COLUMN "return_url" text, ADD COLUMN "metadata" jsonb;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "return_url" text, ADD COLUMN "metadata" jsonb;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD COLUMN "return_url" text, ADD COLUMN "metadata" jsonb;--> statement-breakpoint
ALTER TABLE "debit_orders" ADD COLUMN "metadata" jsonb;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "untied" boolean DEFAULT false NOT NULL;--> statement-breakpoint
CREATE INDEX "payments_untied_idx" ON "payments" USING btree ("organization_id","mode") WHERE "payments"."untied";
