CREATE TABLE "allocations" (
	"tender_id" text NOT NULL,
	"invoice_id" text NOT NULL,
	"asked" bigint NOT NULL,
	"amount" bigint NOT NULL,
	CONSTRAINT "allocations_pk" PRIMARY KEY("tender_id","invoice_id"),
	CONSTRAINT "allocations_amounts_positive" CHECK (least("allocations"."asked", "allocations"."amount") >= 0)
);
--> statement-breakpoint
CREATE TABLE "credit_notes" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"invoice_id" text NOT NULL,
	"amount" bigint NOT NULL,
	"vat" bigint NOT NULL,
	"reason" text NOT NULL,
	"refund_id" text,
	CONSTRAINT "credit_notes_amount_positive" CHECK ("credit_notes"."amount" > 0)
);
--> statement-breakpoint
CREATE TABLE "invoices" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"reference" text NOT NULL,
	"description" text,
	"lines" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"metadata" jsonb,
	"issued_on" date NOT NULL,
	"due_on" date NOT NULL,
	"origin" text NOT NULL,
	"mandate_id" text,
	"period_key" text,
	"link_hash" text,
	"sealed_link_token" text,
	"amount" bigint NOT NULL,
	"vat" bigint DEFAULT 0 NOT NULL,
	"vat_number" text,
	"paid_before" bigint DEFAULT 0 NOT NULL,
	"paid" bigint DEFAULT 0 NOT NULL,
	"credited" bigint DEFAULT 0 NOT NULL,
	"written_off" bigint DEFAULT 0 NOT NULL,
	"outstanding" bigint NOT NULL,
	"reserved" bigint DEFAULT 0 NOT NULL,
	"status" text NOT NULL,
	"status_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "invoices_linkHash_unique" UNIQUE("link_hash"),
	CONSTRAINT "invoices_status_known" CHECK ("invoices"."status" in ('open', 'paid', 'void', 'written_off')),
	CONSTRAINT "invoices_origin_known" CHECK ("invoices"."origin" in ('form', 'api', 'file', 'accounting', 'mandate')),
	CONSTRAINT "invoices_amounts_positive" CHECK ("invoices"."amount" > "invoices"."vat" and least("invoices"."vat", "invoices"."paid_before", "invoices"."paid", "invoices"."credited", "invoices"."written_off", "invoices"."outstanding", "invoices"."reserved") >= 0),
	CONSTRAINT "invoices_add_up" CHECK ("invoices"."paid" + "invoices"."written_off" + "invoices"."outstanding" = case when "invoices"."status" = 'void' then 0 else "invoices"."amount" - "invoices"."paid_before" - "invoices"."credited" end),
	CONSTRAINT "invoices_open_while_owed" CHECK (("invoices"."status" = 'open') = ("invoices"."outstanding" > 0))
);
--> statement-breakpoint
CREATE TABLE "tenders" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"customer_id" text NOT NULL,
	"state" text NOT NULL,
	"amount" bigint NOT NULL,
	"allocated" bigint NOT NULL,
	"held" bigint NOT NULL,
	"withdraw_at" timestamp (3) with time zone,
	CONSTRAINT "tenders_state_known" CHECK ("tenders"."state" in ('pending', 'received', 'ended')),
	CONSTRAINT "tenders_allocated_within" CHECK ("tenders"."allocated" between 0 and greatest("tenders"."amount", 0))
);
--> statement-breakpoint
ALTER TABLE "postings" DROP CONSTRAINT "postings_kind_known";--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "on_account" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "refunds" ADD COLUMN "debt_stands" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "allocations" ADD CONSTRAINT "allocations_invoice_id_invoices_id_fk" FOREIGN KEY ("invoice_id") REFERENCES "public"."invoices"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "allocations" ADD CONSTRAINT "allocations_tender_id_tenders_id_fk" FOREIGN KEY ("tender_id") REFERENCES "public"."tenders"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "credit_notes" ADD CONSTRAINT "credit_notes_invoice_id_invoices_id_fk" FOREIGN KEY ("invoice_id") REFERENCES "public"."invoices"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "invoices_mandate_id_mandates_id_fk" FOREIGN KEY ("mandate_id") REFERENCES "public"."mandates"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "invoices_customer_fk" FOREIGN KEY ("organization_id","mode","customer_id") REFERENCES "public"."customers"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tenders" ADD CONSTRAINT "tenders_customer_fk" FOREIGN KEY ("organization_id","mode","customer_id") REFERENCES "public"."customers"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "allocations_invoice_idx" ON "allocations" USING btree ("invoice_id");--> statement-breakpoint
CREATE INDEX "credit_notes_invoice_idx" ON "credit_notes" USING btree ("invoice_id");--> statement-breakpoint
CREATE UNIQUE INDEX "invoices_reference_key" ON "invoices" USING btree ("organization_id","mode",upper("reference"));--> statement-breakpoint
CREATE UNIQUE INDEX "invoices_period_key" ON "invoices" USING btree ("mandate_id","period_key") WHERE "invoices"."mandate_id" is not null;--> statement-breakpoint
CREATE INDEX "invoices_list_idx" ON "invoices" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "invoices_status_idx" ON "invoices" USING btree ("organization_id","mode","status","created_at","id");--> statement-breakpoint
CREATE INDEX "invoices_customer_idx" ON "invoices" USING btree ("customer_id","created_at","id");--> statement-breakpoint
CREATE INDEX "invoices_due_idx" ON "invoices" USING btree ("organization_id","mode","due_on") WHERE "invoices"."status" = 'open';--> statement-breakpoint
CREATE INDEX "invoices_text_idx" ON "invoices" USING gin (search_text(coalesce("reference", '') || chr(31) || coalesce("description", '') || chr(31)) gin_trgm_ops) WITH (gin_pending_list_limit=256);--> statement-breakpoint
CREATE INDEX "tenders_customer_idx" ON "tenders" USING btree ("customer_id","created_at");--> statement-breakpoint
CREATE INDEX "tenders_withdraw_idx" ON "tenders" USING btree ("withdraw_at") WHERE "tenders"."withdraw_at" is not null;--> statement-breakpoint
ALTER TABLE "postings" ADD CONSTRAINT "postings_kind_known" CHECK ("postings"."kind" in ('payment', 'payment_reversal', 'funds_missing', 'funds_late', 'deposit', 'refund', 'refund_reversal', 'payout', 'payout_reversal', 'settlement', 'takings', 'fee', 'top_up', 'opening', 'explained', 'invoice', 'invoice_vat', 'paid_before', 'credit_note', 'credit_note_vat', 'void', 'void_vat', 'write_off', 'credit'));