CALL make_searchable('invoices', 'reference', 'amount');
--> statement-breakpoint
DROP INDEX "invoices_due_idx";--> statement-breakpoint
CREATE INDEX "invoices_due_idx" ON "invoices" USING btree ("organization_id","mode","due_on","outstanding") WHERE "invoices"."status" = 'open';--> statement-breakpoint
CREATE INDEX "invoices_owed_idx" ON "invoices" USING btree ("customer_id","due_on","outstanding") WHERE "invoices"."status" = 'open';--> statement-breakpoint
CREATE INDEX "invoices_form_idx" ON "invoices" USING btree ("organization_id","mode","created_at") WHERE "invoices"."origin" = 'form';--> statement-breakpoint
CREATE INDEX "tenders_credit_idx" ON "tenders" USING btree ("organization_id","mode","customer_id") WHERE "tenders"."amount" <> "tenders"."allocated";--> statement-breakpoint
CREATE INDEX "customers_name_idx" ON "customers" USING btree ("organization_id","mode",lower("name"),"id");
