ALTER TABLE "payments" ADD COLUMN "settlement_reference" text;--> statement-breakpoint
CREATE INDEX "payments_settlement_reference_idx" ON "payments" USING btree ("connection_id","settlement_reference") WHERE "payments"."settlement_reference" is not null;--> statement-breakpoint
ALTER TABLE "payments" ADD COLUMN "straight_to_bank" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "refunds" ADD COLUMN "settlement_id" text;--> statement-breakpoint
CREATE INDEX "refunds_settlement_idx" ON "refunds" USING btree ("settlement_id") WHERE "refunds"."settlement_id" is not null;
