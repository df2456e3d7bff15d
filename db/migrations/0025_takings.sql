ALTER TABLE "payments" ADD COLUMN "settlement_reference" text;--> statement-breakpoint
CREATE INDEX "payments_settlement_reference_idx" ON "payments" USING btree ("connection_id","settlement_reference") WHERE "payments"."settlement_reference" is not null;
