ALTER TABLE "invoices" ADD COLUMN "recount" boolean DEFAULT false NOT NULL;--> statement-breakpoint
CREATE INDEX "invoices_recount_idx" ON "invoices" USING btree ("organization_id") WHERE "invoices"."recount";--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "deducted" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "mandates" ADD COLUMN "invoices_from" date;--> statement-breakpoint
UPDATE "mandates" SET "invoices_from" = (now() AT TIME ZONE o."time_zone")::date
FROM "organizations" o WHERE o."id" = "mandates"."organization_id";
