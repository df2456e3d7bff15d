CREATE INDEX "invoices_quoted_idx" ON "invoices" USING btree ("organization_id","mode",regexp_replace(upper("reference"), '[^A-Z0-9]', '', 'g'));--> statement-breakpoint
CREATE INDEX "customers_quoted_idx" ON "customers" USING btree ("organization_id","mode",regexp_replace(upper("reference"), '[^A-Z0-9]', '', 'g'));--> statement-breakpoint
ALTER TABLE "bank_lines" DROP CONSTRAINT "bank_lines_meaning_known";--> statement-breakpoint
ALTER TABLE "bank_lines" ADD CONSTRAINT "bank_lines_meaning_known" CHECK ("bank_lines"."meaning" in ('fee', 'top_up', 'withdrawal', 'sale', 'refund', 'income', 'expense', 'transfer', 'nothing', 'customer'));--> statement-breakpoint
CREATE INDEX "bank_lines_entered_idx" ON "bank_lines" USING btree ("organization_id","mode") WHERE "bank_lines"."format" = 'entered';--> statement-breakpoint
ALTER TABLE "payouts" ADD COLUMN "credit_of" text;--> statement-breakpoint
CREATE INDEX "payouts_credit_idx" ON "payouts" USING btree ("credit_of") WHERE "payouts"."credit_of" is not null;--> statement-breakpoint
ALTER TABLE "batch_rows" ADD COLUMN "debt_stands" boolean;--> statement-breakpoint
CREATE INDEX "credit_notes_refund_idx" ON "credit_notes" USING btree ("refund_id") WHERE "credit_notes"."refund_id" is not null;
