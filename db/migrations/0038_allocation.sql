CREATE INDEX "invoices_quoted_idx" ON "invoices" USING btree ("organization_id","mode",regexp_replace(upper("reference"), '[^A-Z0-9]', '', 'g'));--> statement-breakpoint
CREATE INDEX "customers_quoted_idx" ON "customers" USING btree ("organization_id","mode",regexp_replace(upper("reference"), '[^A-Z0-9]', '', 'g'));--> statement-breakpoint
ALTER TABLE "bank_lines" DROP CONSTRAINT "bank_lines_meaning_known";--> statement-breakpoint
ALTER TABLE "bank_lines" ADD CONSTRAINT "bank_lines_meaning_known" CHECK ("bank_lines"."meaning" in ('fee', 'top_up', 'withdrawal', 'sale', 'refund', 'income', 'expense', 'transfer', 'nothing', 'customer'));--> statement-breakpoint
CREATE INDEX "bank_lines_entered_idx" ON "bank_lines" USING btree ("organization_id","mode") WHERE "bank_lines"."format" = 'entered';--> statement-breakpoint
ALTER TABLE "payouts" ADD COLUMN "credit_of" text;--> statement-breakpoint
CREATE INDEX "payouts_credit_idx" ON "payouts" USING btree ("credit_of") WHERE "payouts"."credit_of" is not null;--> statement-breakpoint
ALTER TABLE "batch_rows" ADD COLUMN "debt_stands" boolean;--> statement-breakpoint
CREATE INDEX "credit_notes_refund_idx" ON "credit_notes" USING btree ("refund_id") WHERE "credit_notes"."refund_id" is not null;--> statement-breakpoint
ALTER TABLE "payouts" ADD COLUMN "untied" boolean DEFAULT false NOT NULL;--> statement-breakpoint
CREATE INDEX "payouts_untied_idx" ON "payouts" USING btree ("organization_id","mode") WHERE "payouts"."untied";--> statement-breakpoint
ALTER TABLE "postings" DROP CONSTRAINT "postings_kind_known";--> statement-breakpoint
ALTER TABLE "postings" ADD CONSTRAINT "postings_kind_known" CHECK ("postings"."kind" in ('payment', 'payment_reversal', 'funds_missing', 'funds_late', 'deposit', 'refund', 'refund_reversal', 'payout', 'payout_reversal', 'settlement', 'takings', 'fee', 'top_up', 'opening', 'explained', 'invoice', 'invoice_vat', 'paid_before', 'credit_note', 'credit_note_vat', 'void', 'void_vat', 'write_off', 'credit', 'eft'));
