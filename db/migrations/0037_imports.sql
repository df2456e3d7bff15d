CREATE TABLE "file_imports" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"kind" text NOT NULL,
	"name" text NOT NULL,
	"status" text NOT NULL,
	"version" text NOT NULL,
	"recognised" text,
	"in_books" boolean NOT NULL,
	"totals" jsonb NOT NULL,
	"done" integer DEFAULT 0 NOT NULL,
	"confirmed_by" jsonb,
	"due_at" timestamp (3) with time zone,
	CONSTRAINT "file_imports_status_known" CHECK ("file_imports"."status" in ('draft', 'running', 'finished', 'cancelled'))
);
--> statement-breakpoint
CREATE TABLE "import_files" (
	"import_id" text PRIMARY KEY NOT NULL,
	"sealed_content" text NOT NULL,
	"layout" jsonb,
	"date_order" text,
	"problems" text[] NOT NULL,
	"remarks" text[] NOT NULL
);
--> statement-breakpoint
CREATE TABLE "import_rows" (
	"import_id" text NOT NULL,
	"line" integer NOT NULL,
	"outcome" text NOT NULL,
	"name" text NOT NULL,
	"reference" text NOT NULL,
	"amount" bigint,
	"notes" text[] NOT NULL,
	"value" jsonb,
	"customer_id" text,
	"new_customer" boolean NOT NULL,
	"record_id" text,
	CONSTRAINT "import_rows_pk" PRIMARY KEY("import_id","line"),
	CONSTRAINT "import_rows_outcome_known" CHECK ("import_rows"."outcome" in ('add', 'change', 'same', 'differs', 'left_out', 'wrong'))
);
--> statement-breakpoint
ALTER TABLE "file_imports" ADD CONSTRAINT "file_imports_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "import_files" ADD CONSTRAINT "import_files_import_id_file_imports_id_fk" FOREIGN KEY ("import_id") REFERENCES "public"."file_imports"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "import_rows" ADD CONSTRAINT "import_rows_import_id_file_imports_id_fk" FOREIGN KEY ("import_id") REFERENCES "public"."file_imports"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "file_imports_list_idx" ON "file_imports" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "file_imports_due_idx" ON "file_imports" USING btree ("due_at") WHERE "file_imports"."due_at" is not null;--> statement-breakpoint
CREATE INDEX "import_rows_customer_idx" ON "import_rows" USING btree ("customer_id") WHERE "import_rows"."customer_id" is not null;--> statement-breakpoint
CREATE INDEX "import_rows_waiting_idx" ON "import_rows" USING btree ("import_id","line") WHERE "import_rows"."value" is not null;--> statement-breakpoint
ALTER TABLE "merged_customers" ADD COLUMN "reference" text;--> statement-breakpoint
CREATE INDEX "merged_customers_reference_idx" ON "merged_customers" USING btree ("organization_id","mode",upper("reference"));--> statement-breakpoint
CALL make_searchable('customers', 'name', 'email', 'phone', 'external_id', 'reference');--> statement-breakpoint
CALL make_searchable('file_imports', 'name');--> statement-breakpoint
CREATE FUNCTION word_runs(reference text) RETURNS text[] LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE COST 1000 AS $$
DECLARE
  words constant text[] := array_remove(regexp_split_to_array(upper(reference), '[^A-Z0-9]+'), '');
  runs text[] := ARRAY[array_to_string(words, '')];
BEGIN
  FOR head IN 1..cardinality(words) LOOP
    FOR tail IN head..least(head + 4, cardinality(words)) LOOP
      runs := runs || array_to_string(words[head:tail], '');
    END LOOP;
  END LOOP;
  RETURN runs;
END $$;
--> statement-breakpoint
CREATE INDEX "payments_quotes_idx" ON "payments" USING gin (word_runs("reference")) WITH (fastupdate=off) WHERE not "payments"."on_account" and "payments"."mandate_id" is null and "payments"."subscription_id" is null;--> statement-breakpoint
CREATE INDEX "deposits_quotes_idx" ON "deposits" USING gin (word_runs("reference")) WITH (fastupdate=off);
