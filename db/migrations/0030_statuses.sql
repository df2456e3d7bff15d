-- The ledger has been built from it by now.
DROP TABLE entries;--> statement-breakpoint
ALTER TABLE "alert_deliveries" ADD CONSTRAINT "alert_deliveries_state_known" CHECK ("alert_deliveries"."state" in ('queued', 'retrying', 'sent', 'failed', 'withdrawn'));--> statement-breakpoint
ALTER TABLE "approvals" ADD CONSTRAINT "approvals_state_known" CHECK ("approvals"."state" in ('waiting', 'approved', 'rejected', 'withdrawn'));--> statement-breakpoint
ALTER TABLE "batch_rows" ADD CONSTRAINT "batch_rows_state_known" CHECK ("batch_rows"."state" in ('invalid', 'left_out', 'waiting', 'made', 'refused', 'cancelled'));--> statement-breakpoint
ALTER TABLE "batches" ADD CONSTRAINT "batches_status_known" CHECK ("batches"."status" in ('draft', 'awaiting_approval', 'sending', 'finished', 'cancelled', 'rejected'));--> statement-breakpoint
ALTER TABLE "cards" ADD CONSTRAINT "cards_status_known" CHECK ("cards"."status" in ('open', 'verifying', 'active', 'deleting', 'deleted'));--> statement-breakpoint
ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_status_known" CHECK ("deliveries"."status" in ('pending', 'succeeded', 'failed'));--> statement-breakpoint
ALTER TABLE "endpoints" ADD CONSTRAINT "endpoints_status_known" CHECK ("endpoints"."status" in ('enabled', 'disabled', 'deleted'));--> statement-breakpoint
ALTER TABLE "grants" ADD CONSTRAINT "grants_state_known" CHECK ("grants"."state" in ('active', 'needs_customer', 'destroyed'));--> statement-breakpoint
ALTER TABLE "instructions" ADD CONSTRAINT "instructions_state_known" CHECK ("instructions"."state" in ('waiting', 'sending', 'done', 'refused', 'withdrawn'));--> statement-breakpoint
ALTER TABLE "postings" ADD CONSTRAINT "postings_kind_known" CHECK ("postings"."kind" in ('payment', 'payment_reversal', 'funds_missing', 'funds_late', 'deposit', 'refund', 'refund_reversal', 'payout', 'payout_reversal', 'settlement', 'takings', 'fee', 'top_up', 'opening', 'explained'));--> statement-breakpoint
ALTER TABLE "postings" ADD CONSTRAINT "postings_debit_known" CHECK ("postings"."debit" in ('bank', 'float', 'clearing', 'receivable', 'customer_credit', 'vat', 'sales', 'other_income', 'refunds', 'payouts', 'fees', 'bad_debts', 'other_expenses', 'transfers', 'opening'));--> statement-breakpoint
ALTER TABLE "postings" ADD CONSTRAINT "postings_credit_known" CHECK ("postings"."credit" in ('bank', 'float', 'clearing', 'receivable', 'customer_credit', 'vat', 'sales', 'other_income', 'refunds', 'payouts', 'fees', 'bad_debts', 'other_expenses', 'transfers', 'opening'));--> statement-breakpoint
ALTER TABLE "link_requests" ADD CONSTRAINT "link_requests_state_known" CHECK ("link_requests"."state" in ('open', 'identifying', 'done', 'cancelled'));--> statement-breakpoint
ALTER TABLE "linked_accounts" ADD CONSTRAINT "linked_accounts_status_known" CHECK ("linked_accounts"."status" in ('active', 'review', 'unlinked'));--> statement-breakpoint
ALTER TABLE "mandates" ADD CONSTRAINT "mandates_status_known" CHECK ("mandates"."status" in ('queued', 'pending', 'processing', 'active', 'paused', 'failed', 'cancelled', 'expired', 'revoked'));--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "payments_funds_known" CHECK ("payments"."funds" in ('pending', 'unsettled', 'received'));--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "payments_status_known" CHECK ("payments"."status" in ('awaiting_approval', 'rejected', 'queued', 'pending', 'authorized', 'paused', 'submitted', 'succeeded', 'failed', 'cancelled', 'expired', 'reversed'));--> statement-breakpoint
ALTER TABLE "payouts" ADD CONSTRAINT "payouts_status_known" CHECK ("payouts"."status" in ('awaiting_approval', 'rejected', 'queued', 'pending', 'authorized', 'paused', 'submitted', 'succeeded', 'failed', 'cancelled', 'expired', 'reversed'));--> statement-breakpoint
ALTER TABLE "plans" ADD CONSTRAINT "plans_status_known" CHECK ("plans"."status" in ('queued', 'active', 'failed'));--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "refunds_status_known" CHECK ("refunds"."status" in ('awaiting_approval', 'rejected', 'queued', 'pending', 'authorized', 'paused', 'submitted', 'succeeded', 'failed', 'cancelled', 'expired', 'reversed'));--> statement-breakpoint
ALTER TABLE "runs" ADD CONSTRAINT "runs_status_known" CHECK ("runs"."status" in ('draft', 'sending', 'sent', 'accepted', 'finished', 'rejected', 'failed', 'discarded'));--> statement-breakpoint
ALTER TABLE "settlements" ADD CONSTRAINT "settlements_status_known" CHECK ("settlements"."status" in ('pending', 'submitted', 'failed', 'succeeded'));--> statement-breakpoint
ALTER TABLE "debit_orders" ADD CONSTRAINT "debit_orders_status_known" CHECK ("debit_orders"."status" in ('queued', 'pending', 'active', 'cancelled', 'failed', 'other', 'unlisted'));--> statement-breakpoint
ALTER TABLE "bank_lines" ADD CONSTRAINT "bank_lines_status_known" CHECK ("bank_lines"."status" in ('unmatched', 'matched', 'explained'));--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "subscriptions_status_known" CHECK ("subscriptions"."status" in ('queued', 'pending', 'processing', 'active', 'paused', 'failed', 'cancelled', 'expired', 'revoked'));--> statement-breakpoint
ALTER TABLE "usage_reports" ADD CONSTRAINT "usage_reports_status_known" CHECK ("usage_reports"."status" in ('queued', 'sending', 'recorded', 'refused', 'unsure', 'dropped', 'free'));--> statement-breakpoint
ALTER TABLE "invitations" ADD CONSTRAINT "invitations_status_known" CHECK ("invitations"."status" in ('open', 'lapsed', 'accepted', 'revoked', 'replaced'));--> statement-breakpoint
ALTER TABLE "verifications" ADD CONSTRAINT "verifications_status_known" CHECK ("verifications"."status" in ('verified', 'refuted', 'closed', 'no_credits', 'pending', 'inconclusive', 'failed', 'cancelled'));--> statement-breakpoint
ALTER TABLE "webhooks" ADD CONSTRAINT "webhooks_outcome_known" CHECK ("webhooks"."outcome" in ('received', 'applied', 'unchanged', 'conflict', 'unmatched', 'unrecognized', 'failed'));
