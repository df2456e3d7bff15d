ALTER TABLE "customers" ADD COLUMN "reference" text;--> statement-breakpoint
ALTER TABLE "customers" ADD COLUMN "address" text;--> statement-breakpoint
ALTER TABLE "customers" ADD COLUMN "vat_number" text;--> statement-breakpoint
ALTER TABLE "customers" ADD COLUMN "metadata" jsonb;--> statement-breakpoint
CREATE UNIQUE INDEX "customers_reference_key" ON "customers" USING btree ("organization_id","mode",upper("reference"));--> statement-breakpoint
ALTER TABLE "customers" DROP CONSTRAINT "customers_erased_hold_nothing";--> statement-breakpoint
ALTER TABLE "customers" ADD CONSTRAINT "customers_erased_hold_nothing" CHECK ("customers"."erased_at" is null or ("customers"."name" = 'Erased customer' and num_nonnulls("customers"."email", "customers"."phone", "customers"."external_id", "customers"."reference", "customers"."address", "customers"."vat_number", "customers"."metadata") = 0));--> statement-breakpoint
DROP INDEX "customers_text_idx";--> statement-breakpoint
CREATE INDEX "customers_text_idx" ON "customers" USING gin (search_text(coalesce("name", '') || chr(31) || coalesce("email", '') || chr(31) || coalesce("phone", '') || chr(31) || coalesce("reference", '') || chr(31)) gin_trgm_ops) WITH (gin_pending_list_limit=256);
