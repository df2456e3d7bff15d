CREATE INDEX "invoices_quoted_idx" ON "invoices" USING btree ("organization_id","mode",regexp_replace(upper("reference"), '[^A-Z0-9]', '', 'g'));--> statement-breakpoint
CREATE INDEX "customers_quoted_idx" ON "customers" USING btree ("organization_id","mode",regexp_replace(upper("reference"), '[^A-Z0-9]', '', 'g'));
