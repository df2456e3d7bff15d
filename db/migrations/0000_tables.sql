CREATE TABLE "approval_policies" (
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"refund" bigint,
	"payout" bigint,
	"run" bigint,
	"person" bigint,
	"api_client" bigint,
	CONSTRAINT "approval_policies_organization_id_mode_pk" PRIMARY KEY("organization_id","mode")
);
--> statement-breakpoint
CREATE TABLE "approvals" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"kind" text NOT NULL,
	"subject_id" text NOT NULL,
	"amount" bigint NOT NULL,
	"summary" text NOT NULL,
	"fingerprint" text NOT NULL,
	"reason" text NOT NULL,
	"warnings" text[] DEFAULT '{}' NOT NULL,
	"requester_id" text NOT NULL,
	"requester_name" text NOT NULL,
	"state" text DEFAULT 'waiting' NOT NULL,
	"decider_id" text,
	"decider_name" text,
	"decided_at" timestamp (3) with time zone,
	"note" text,
	CONSTRAINT "approvals_by_another" CHECK ("approvals"."state" <> 'approved' or "approvals"."decider_id" <> "approvals"."requester_id")
);
--> statement-breakpoint
CREATE TABLE "daily_spending" (
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"actor_id" text NOT NULL,
	"day" date NOT NULL,
	"direction" text NOT NULL,
	"amount" bigint NOT NULL,
	CONSTRAINT "daily_spending_pk" PRIMARY KEY("organization_id","mode","actor_id","day","direction")
);
--> statement-breakpoint
CREATE TABLE "attention_items" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"subject_id" text NOT NULL,
	"kind" text NOT NULL,
	"title" text NOT NULL,
	"advice" text NOT NULL,
	"resolved_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "accounts" (
	"user_id" text NOT NULL,
	"type" text NOT NULL,
	"provider" text NOT NULL,
	"provider_account_id" text NOT NULL,
	"refresh_token" text,
	"access_token" text,
	"expires_at" integer,
	"token_type" text,
	"scope" text,
	"id_token" text,
	"session_state" text,
	CONSTRAINT "accounts_provider_provider_account_id_pk" PRIMARY KEY("provider","provider_account_id"),
	CONSTRAINT "accounts_user_key" UNIQUE("user_id")
);
--> statement-breakpoint
CREATE TABLE "sessions" (
	"session_token" text PRIMARY KEY NOT NULL,
	"user_id" text NOT NULL,
	"expires" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "users" (
	"id" text PRIMARY KEY NOT NULL,
	"name" text,
	"email" text,
	"email_verified" timestamp (3) with time zone,
	"image" text,
	"chosen_organization_id" text
);
--> statement-breakpoint
CREATE TABLE "batch_files" (
	"batch_id" text PRIMARY KEY NOT NULL,
	"sealed_content" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "batch_mappings" (
	"organization_id" text NOT NULL,
	"kind" text NOT NULL,
	"signature" text NOT NULL,
	"mapping" jsonb NOT NULL,
	CONSTRAINT "batch_mappings_organization_id_kind_signature_pk" PRIMARY KEY("organization_id","kind","signature")
);
--> statement-breakpoint
CREATE TABLE "batch_rows" (
	"batch_id" text NOT NULL,
	"line" integer NOT NULL,
	"state" text NOT NULL,
	"name" text NOT NULL,
	"reference" text NOT NULL,
	"amount" bigint,
	"connection_id" text,
	"bank" text,
	"last4" text,
	"sealed_account_number" text,
	"beneficiary_id" text,
	"payment_id" text,
	"reason" text,
	"digest" text,
	"errors" text[] NOT NULL,
	"warnings" text[] NOT NULL,
	"movement_id" text,
	"attempts" text[] NOT NULL,
	"retried_in" text,
	CONSTRAINT "batch_rows_batch_id_line_pk" PRIMARY KEY("batch_id","line"),
	CONSTRAINT "batch_rows_movement_key" UNIQUE("movement_id"),
	CONSTRAINT "batch_rows_made" CHECK (("batch_rows"."state" = 'made') = ("batch_rows"."movement_id" is not null))
);
--> statement-breakpoint
CREATE TABLE "batches" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"kind" text NOT NULL,
	"name" text NOT NULL,
	"status" text DEFAULT 'draft' NOT NULL,
	"connection_id" text,
	"layout" jsonb,
	"problems" text[] DEFAULT '{}' NOT NULL,
	"remarks" text[] DEFAULT '{}' NOT NULL,
	"version" text DEFAULT '' NOT NULL,
	"count" integer DEFAULT 0 NOT NULL,
	"amount" bigint DEFAULT 0 NOT NULL,
	"error_count" integer DEFAULT 0 NOT NULL,
	"warning_count" integer DEFAULT 0 NOT NULL,
	"checked_at" timestamp (3) with time zone,
	"retry_of" text,
	"sender" jsonb,
	"confirmed_at" timestamp (3) with time zone,
	"due_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "card_tries" (
	"nonce" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"connection_id" text NOT NULL,
	"payment_id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"card_id" text,
	"customer_present" boolean NOT NULL,
	"sealed_fields" text,
	"abandoned" boolean DEFAULT false NOT NULL,
	"provider_id" text
);
--> statement-breakpoint
CREATE TABLE "cards" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"customer_id" text NOT NULL,
	"usage" text NOT NULL,
	"status" text NOT NULL,
	"status_reason" text,
	"status_at" timestamp (3) with time zone NOT NULL,
	"link_token" text NOT NULL,
	"expires_at" timestamp (3) with time zone,
	"tries" integer DEFAULT 0 NOT NULL,
	"nonce" text,
	"provider_id" text,
	"provider_url" text,
	"sealed_fields" text,
	"token" text,
	"name" text,
	"expiry_month" integer,
	"expiry_year" integer,
	"watch_at" timestamp (3) with time zone,
	CONSTRAINT "cards_linkToken_unique" UNIQUE("link_token"),
	CONSTRAINT "cards_nonce_unique" UNIQUE("nonce")
);
--> statement-breakpoint
CREATE TABLE "comparisons" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"since" timestamp (3) with time zone NOT NULL,
	"stage" text,
	"cursor" text,
	"listed" boolean DEFAULT false NOT NULL,
	"step" integer DEFAULT 0 NOT NULL,
	"compared_count" integer DEFAULT 0 NOT NULL,
	"difference_count" integer DEFAULT 0 NOT NULL,
	"gaps" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"due_at" timestamp (3) with time zone,
	"finished_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "comparison_findings" (
	"comparison_id" text NOT NULL,
	"provider_id" text NOT NULL,
	"stage" text NOT NULL,
	"kinds" jsonb NOT NULL,
	"subject_id" text,
	"here" jsonb,
	"there" jsonb,
	CONSTRAINT "comparison_findings_comparison_id_provider_id_pk" PRIMARY KEY("comparison_id","provider_id")
);
--> statement-breakpoint
CREATE TABLE "connections" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"provider" text NOT NULL,
	"name" text NOT NULL,
	"client_id" text NOT NULL,
	"is_default" boolean DEFAULT false NOT NULL,
	"scopes" text[] NOT NULL,
	"refresh_lifetime_seconds" integer DEFAULT 31536000 NOT NULL,
	"sealed_credentials" text NOT NULL,
	"sealed_payee" text,
	"redirect_urls" text[],
	"token_at" timestamp (3) with time zone NOT NULL,
	"error" text,
	"error_at" timestamp (3) with time zone,
	"rejected_at" timestamp (3) with time zone,
	"webhook_url" text,
	"sealed_webhook_secret" text,
	"webhook_due_at" timestamp (3) with time zone,
	"webhook_error" text,
	"float_balance" bigint,
	"float_checked_at" timestamp (3) with time zone,
	"float_due_at" timestamp (3) with time zone,
	CONSTRAINT "connections_owner_key" UNIQUE("organization_id","mode","id"),
	CONSTRAINT "connections_client_key" UNIQUE("organization_id","provider","client_id")
);
--> statement-breakpoint
CREATE TABLE "customers" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"name" text NOT NULL,
	"email" text,
	"phone" text,
	"external_id" text,
	CONSTRAINT "customers_owner_key" UNIQUE("organization_id","mode","id"),
	CONSTRAINT "customers_external_key" UNIQUE("organization_id","mode","external_id")
);
--> statement-breakpoint
CREATE TABLE "deposits" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"provider_id" text NOT NULL,
	"amount" bigint NOT NULL,
	"currency" text NOT NULL,
	"reference" text NOT NULL,
	"method" text,
	"settlement_id" text,
	CONSTRAINT "deposits_provider_id_key" UNIQUE("provider_id","connection_id"),
	CONSTRAINT "deposits_amount_positive" CHECK ("deposits"."amount" > 0)
);
--> statement-breakpoint
CREATE TABLE "emails" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"recipient" text NOT NULL,
	"subject" text NOT NULL,
	"body" text NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"due_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "events" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"sequence" bigint GENERATED ALWAYS AS IDENTITY (sequence name "events_sequence_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"subject_id" text NOT NULL,
	"parent_id" text,
	"type" text NOT NULL,
	"summary" text NOT NULL,
	"detail" text,
	"actor_id" text NOT NULL,
	"actor_name" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "grants" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"subject_id" text NOT NULL,
	"state" text NOT NULL,
	"problem" text,
	"scopes" text[] NOT NULL,
	"sealed_access_token" text,
	"access_stale_at" timestamp (3) with time zone,
	"sealed_refresh_token" text,
	"refreshed_at" timestamp (3) with time zone NOT NULL,
	"sliding_seconds" integer,
	"ends_at" timestamp (3) with time zone,
	"expires_at" timestamp (3) with time zone,
	"keep_alive_at" timestamp (3) with time zone,
	"generation" integer DEFAULT 0 NOT NULL,
	"token_generation" integer DEFAULT 0 NOT NULL,
	"lease_until" timestamp (3) with time zone,
	"uncertain_at" timestamp (3) with time zone,
	"last_error" text,
	"retry_at" timestamp (3) with time zone,
	CONSTRAINT "grants_owner_key" UNIQUE("organization_id","mode","id"),
	CONSTRAINT "grants_destroyed_hold_nothing" CHECK ("grants"."state" <> 'destroyed' or ("grants"."sealed_access_token" is null and "grants"."sealed_refresh_token" is null))
);
--> statement-breakpoint
CREATE TABLE "idempotency_keys" (
	"organization_id" text NOT NULL,
	"actor_id" text NOT NULL,
	"key" text NOT NULL,
	"sealed_request" text NOT NULL,
	"object_id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "idempotency_keys_organization_id_actor_id_key_pk" PRIMARY KEY("organization_id","actor_id","key")
);
--> statement-breakpoint
CREATE TABLE "import_skips" (
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"connection_id" text NOT NULL,
	"provider_id" text NOT NULL,
	"stage" text NOT NULL,
	"reason" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"retry_at" timestamp (3) with time zone,
	CONSTRAINT "import_skips_connection_id_provider_id_pk" PRIMARY KEY("connection_id","provider_id")
);
--> statement-breakpoint
CREATE TABLE "imports" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"stage" text,
	"cursor" text,
	"step" integer DEFAULT 0 NOT NULL,
	"progress" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"started_at" timestamp (3) with time zone,
	"finished_at" timestamp (3) with time zone,
	"wanted" boolean DEFAULT false NOT NULL,
	"due_at" timestamp (3) with time zone NOT NULL,
	"error" text,
	CONSTRAINT "imports_connectionId_unique" UNIQUE("connection_id")
);
--> statement-breakpoint
CREATE TABLE "exchanges" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"subject_id" text NOT NULL,
	"operation" text NOT NULL,
	"request" text NOT NULL,
	"http_status" integer,
	"response" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "instructions" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"kind" text NOT NULL,
	"subject_id" text NOT NULL,
	"nonce" text NOT NULL,
	"state" text DEFAULT 'waiting' NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"uncertain_at" timestamp (3) with time zone,
	"due_at" timestamp (3) with time zone,
	"last_error" text,
	CONSTRAINT "instructions_nonce_unique" UNIQUE("nonce")
);
--> statement-breakpoint
CREATE TABLE "journal_settings" (
	"organization_id" text PRIMARY KEY NOT NULL,
	"accounts" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "link_attempts" (
	"id" text PRIMARY KEY NOT NULL,
	"request_id" text NOT NULL,
	"browser_hash" text NOT NULL,
	"sealed_checks" text,
	"created_at" timestamp (3) with time zone NOT NULL,
	"used_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "link_requests" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"customer_id" text NOT NULL,
	"token" text NOT NULL,
	"state" text DEFAULT 'open' NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"account_id" text,
	"payment_id" text,
	"grant_id" text,
	"due_at" timestamp (3) with time zone,
	"state_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "link_requests_token_unique" UNIQUE("token")
);
--> statement-breakpoint
CREATE TABLE "linked_accounts" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"name" text NOT NULL,
	"bank" text NOT NULL,
	"sealed_account_number" text NOT NULL,
	"last4" text NOT NULL,
	"connection_id" text NOT NULL,
	"customer_id" text NOT NULL,
	"grant_id" text NOT NULL,
	"status" text NOT NULL,
	"product" text,
	"login_needed_at" timestamp (3) with time zone,
	"sealed_statement" text,
	"statement_at" timestamp (3) with time zone,
	CONSTRAINT "linked_accounts_owner_key" UNIQUE("organization_id","mode","id"),
	CONSTRAINT "linked_accounts_connection_key" UNIQUE("organization_id","connection_id","id")
);
--> statement-breakpoint
CREATE TABLE "mandates" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"customer_id" text NOT NULL,
	"reference" text NOT NULL,
	"status" text NOT NULL,
	"status_reason" text,
	"status_detail" text,
	"status_at" timestamp (3) with time zone NOT NULL,
	"active_at" timestamp (3) with time zone,
	"nonce" text NOT NULL,
	"provider_id" text,
	"provider_url" text,
	"link_token" text NOT NULL,
	"next_poll_at" timestamp (3) with time zone,
	"kind" text NOT NULL,
	"terms" jsonb NOT NULL,
	"revoking_at" timestamp (3) with time zone,
	"automatic" boolean DEFAULT true NOT NULL,
	"collect_at" timestamp (3) with time zone,
	"payer_bank" text,
	"payer_last4" text,
	"sealed_payer" text,
	"details" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"revoke_reason" text,
	"amendment" jsonb,
	CONSTRAINT "mandates_linkToken_unique" UNIQUE("link_token"),
	CONSTRAINT "mandates_connection_key" UNIQUE("organization_id","connection_id","id"),
	CONSTRAINT "mandates_nonce_key" UNIQUE("nonce","connection_id"),
	CONSTRAINT "mandates_provider_id_key" UNIQUE("provider_id","connection_id")
);
--> statement-breakpoint
CREATE TABLE "notes" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"subject_id" text NOT NULL,
	"text" text NOT NULL,
	"author_id" text NOT NULL,
	"author_name" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "memberships" (
	"organization_id" text NOT NULL,
	"user_id" text NOT NULL,
	"role" text NOT NULL,
	"mode" text DEFAULT 'test' NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "memberships_organization_id_user_id_pk" PRIMARY KEY("organization_id","user_id")
);
--> statement-breakpoint
CREATE TABLE "organizations" (
	"id" text PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"time_zone" text DEFAULT 'Africa/Johannesburg' NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "payments" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"amount" bigint NOT NULL,
	"currency" text NOT NULL,
	"reference" text NOT NULL,
	"status" text NOT NULL,
	"status_reason" text,
	"status_detail" text,
	"status_at" timestamp (3) with time zone NOT NULL,
	"nonce" text,
	"provider_id" text,
	"next_poll_at" timestamp (3) with time zone,
	"method" text DEFAULT 'link' NOT NULL,
	"customer_id" text,
	"account_id" text,
	"settlement_id" text,
	"mandate_id" text,
	"subscription_id" text,
	"run_id" text,
	"period" date,
	"period_key" text,
	"scheduled" boolean DEFAULT false NOT NULL,
	"retry_at" timestamp (3) with time zone,
	"attempt" integer,
	"due_on" date,
	"description" text,
	"payer_reference" text NOT NULL,
	"link_token" text,
	"provider_url" text,
	"expires_at" timestamp (3) with time zone,
	"funds" text,
	"payer_bank" text,
	"payer_last4" text,
	"card_name" text,
	"retryable" boolean DEFAULT false NOT NULL,
	"hold" boolean DEFAULT false NOT NULL,
	"held_amount" bigint,
	"hold_lapses_at" timestamp (3) with time zone,
	"hold_watch_at" timestamp (3) with time zone,
	"closing" text,
	"capture_amount" bigint,
	"refunded" bigint DEFAULT 0 NOT NULL,
	"refunding" bigint DEFAULT 0 NOT NULL,
	"refund_count" integer DEFAULT 0 NOT NULL,
	CONSTRAINT "payments_linkToken_unique" UNIQUE("link_token"),
	CONSTRAINT "payments_nonce_key" UNIQUE("nonce","connection_id"),
	CONSTRAINT "payments_provider_id_key" UNIQUE("provider_id","connection_id"),
	CONSTRAINT "payments_owner_key" UNIQUE("organization_id","connection_id","id"),
	CONSTRAINT "payments_amount_positive" CHECK ("payments"."amount" > 0),
	CONSTRAINT "payments_refunds_within_captured" CHECK ("payments"."refunded" + "payments"."refunding" <= case when "payments"."status" = 'succeeded' then "payments"."amount" else 0 end),
	CONSTRAINT "payments_capture_within_held" CHECK ("payments"."capture_amount" between 1 and "payments"."held_amount")
);
--> statement-breakpoint
CREATE TABLE "beneficiaries" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"name" text NOT NULL,
	"bank" text NOT NULL,
	"sealed_account_number" text NOT NULL,
	"last4" text NOT NULL,
	"account_changed_at" timestamp (3) with time zone,
	"removed_at" timestamp (3) with time zone,
	CONSTRAINT "beneficiaries_owner_key" UNIQUE("organization_id","mode","id")
);
--> statement-breakpoint
CREATE TABLE "payouts" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"amount" bigint NOT NULL,
	"currency" text NOT NULL,
	"reference" text NOT NULL,
	"status" text NOT NULL,
	"status_reason" text,
	"status_detail" text,
	"status_at" timestamp (3) with time zone NOT NULL,
	"nonce" text,
	"provider_id" text,
	"next_poll_at" timestamp (3) with time zone,
	"name" text NOT NULL,
	"bank" text NOT NULL,
	"sealed_account_number" text NOT NULL,
	"last4" text NOT NULL,
	"beneficiary_id" text,
	"account_id" text,
	"clearing" text,
	CONSTRAINT "payouts_nonce_key" UNIQUE("nonce","connection_id"),
	CONSTRAINT "payouts_provider_id_key" UNIQUE("provider_id","connection_id"),
	CONSTRAINT "payouts_amount_positive" CHECK ("payouts"."amount" > 0)
);
--> statement-breakpoint
CREATE TABLE "plans" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"name" text NOT NULL,
	"reference" text NOT NULL,
	"model" text NOT NULL,
	"amount" bigint NOT NULL,
	"frequency" text NOT NULL,
	"trial" jsonb,
	"status" text NOT NULL,
	"status_detail" text,
	"nonce" text NOT NULL,
	"provider_id" text,
	CONSTRAINT "plans_connection_key" UNIQUE("organization_id","connection_id","id"),
	CONSTRAINT "plans_nonce_key" UNIQUE("nonce","connection_id"),
	CONSTRAINT "plans_provider_id_key" UNIQUE("provider_id","connection_id"),
	CONSTRAINT "plans_amount_positive" CHECK ("plans"."amount" > 0)
);
--> statement-breakpoint
CREATE TABLE "refunds" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"amount" bigint NOT NULL,
	"currency" text NOT NULL,
	"reference" text NOT NULL,
	"status" text NOT NULL,
	"status_reason" text,
	"status_detail" text,
	"status_at" timestamp (3) with time zone NOT NULL,
	"nonce" text,
	"provider_id" text,
	"next_poll_at" timestamp (3) with time zone,
	"payment_id" text NOT NULL,
	"reason" text NOT NULL,
	"clearing" text,
	CONSTRAINT "refunds_nonce_key" UNIQUE("nonce","connection_id"),
	CONSTRAINT "refunds_provider_id_key" UNIQUE("provider_id","connection_id"),
	CONSTRAINT "refunds_amount_positive" CHECK ("refunds"."amount" > 0)
);
--> statement-breakpoint
CREATE TABLE "retry_policies" (
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"times" integer NOT NULL,
	"days_apart" integer NOT NULL,
	CONSTRAINT "retry_policies_organization_id_mode_pk" PRIMARY KEY("organization_id","mode")
);
--> statement-breakpoint
CREATE TABLE "run_files" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"name" text NOT NULL,
	"source" text NOT NULL,
	"remote_key" text,
	"digest" text NOT NULL,
	"sealed_content" text,
	"kind" text,
	"problem" text,
	"run_ids" text[] NOT NULL,
	"row_count" integer NOT NULL,
	"changed_count" integer NOT NULL,
	"note_count" integer NOT NULL,
	"notes" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "run_lines" (
	"run_id" text NOT NULL,
	"line" integer NOT NULL,
	"payment_id" text NOT NULL,
	"consent_id" text NOT NULL,
	"contract_reference" text NOT NULL,
	"day" date NOT NULL,
	"tracking_days" integer NOT NULL,
	"collection_id" text,
	"flagged_at" timestamp (3) with time zone,
	CONSTRAINT "run_lines_run_id_line_pk" PRIMARY KEY("run_id","line"),
	CONSTRAINT "run_lines_payment_key" UNIQUE("payment_id","run_id")
);
--> statement-breakpoint
CREATE TABLE "runs" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"status" text NOT NULL,
	"count" integer NOT NULL,
	"amount" bigint NOT NULL,
	"channel" text,
	"file_name" text,
	"sealed_file" text,
	"handed_over_at" timestamp (3) with time zone,
	"replied_at" timestamp (3) with time zone,
	"problem" text,
	"watch_at" timestamp (3) with time zone,
	"overdue_at" timestamp (3) with time zone,
	CONSTRAINT "runs_file_key" UNIQUE("connection_id","file_name")
);
--> statement-breakpoint
CREATE TABLE "sftp_accounts" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"host" text NOT NULL,
	"port" integer NOT NULL,
	"user" text NOT NULL,
	"fingerprint" text NOT NULL,
	"sealed_secret" text NOT NULL,
	"fetch_at" timestamp (3) with time zone NOT NULL,
	"fetched_at" timestamp (3) with time zone NOT NULL,
	"error" text
);
--> statement-breakpoint
CREATE TABLE "settlements" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"provider_id" text NOT NULL,
	"amount" bigint NOT NULL,
	"currency" text NOT NULL,
	"reference" text NOT NULL,
	"status" text NOT NULL,
	"status_reason" text,
	"status_at" timestamp (3) with time zone NOT NULL,
	"bank" text,
	"last4" text,
	"read_at" timestamp (3) with time zone,
	"due_at" timestamp (3) with time zone,
	CONSTRAINT "settlements_provider_id_key" UNIQUE("provider_id","connection_id")
);
--> statement-breakpoint
CREATE TABLE "debit_order_files" (
	"id" text PRIMARY KEY NOT NULL,
	"sealed_content" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "debit_orders" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"provider_id" text,
	"marker" text,
	"status_type_id" integer,
	"refusal" text,
	"sealed_record" text,
	"seen_at" timestamp (3) with time zone,
	"history_ids" text[] DEFAULT '{}' NOT NULL,
	"history_due_at" timestamp (3) with time zone,
	"customer_id" text NOT NULL,
	"origin" text NOT NULL,
	"reference" text NOT NULL,
	"status" text NOT NULL,
	"terms" jsonb NOT NULL,
	"sealed_account_number" text,
	"last4" text,
	"file_name" text,
	"signing_url" text,
	CONSTRAINT "debit_orders_provider_id_key" UNIQUE("connection_id","provider_id"),
	CONSTRAINT "debit_orders_marker_key" UNIQUE("connection_id","marker")
);
--> statement-breakpoint
CREATE TABLE "softycomp_clients" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"provider_id" text,
	"marker" text,
	"status_type_id" integer,
	"refusal" text,
	"sealed_record" text,
	"seen_at" timestamp (3) with time zone,
	"history_ids" text[] DEFAULT '{}' NOT NULL,
	"history_due_at" timestamp (3) with time zone,
	"fields" jsonb NOT NULL,
	"sealed_identity" text,
	"sealed_changes" text,
	CONSTRAINT "softycomp_clients_provider_id_key" UNIQUE("connection_id","provider_id")
);
--> statement-breakpoint
CREATE TABLE "softycomp_syncs" (
	"id" text PRIMARY KEY NOT NULL,
	"due_at" timestamp (3) with time zone NOT NULL,
	"busy_until" timestamp (3) with time zone,
	"synced_at" timestamp (3) with time zone,
	"error" text,
	"skipped" integer DEFAULT 0 NOT NULL,
	"products" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"products_error" text
);
--> statement-breakpoint
CREATE TABLE "bank_lines" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"account" text NOT NULL,
	"day" date NOT NULL,
	"amount" bigint NOT NULL,
	"description" text NOT NULL,
	"format" text NOT NULL,
	"status" text DEFAULT 'unmatched' NOT NULL,
	"settlement_id" text,
	"payout_id" text,
	"explanation" text,
	"by_hand" boolean DEFAULT false NOT NULL,
	CONSTRAINT "bank_lines_settlement_key" UNIQUE("settlement_id"),
	CONSTRAINT "bank_lines_payout_key" UNIQUE("payout_id"),
	CONSTRAINT "bank_lines_one_match" CHECK (num_nonnulls("bank_lines"."settlement_id", "bank_lines"."payout_id") = ("bank_lines"."status" = 'matched')::int),
	CONSTRAINT "bank_lines_explained" CHECK (("bank_lines"."explanation" is not null) = ("bank_lines"."status" = 'explained'))
);
--> statement-breakpoint
CREATE TABLE "bank_statements" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"account" text NOT NULL,
	"file_name" text NOT NULL,
	"first_day" date NOT NULL,
	"last_day" date NOT NULL,
	"line_count" integer NOT NULL,
	"added_count" integer NOT NULL,
	"match_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "statement_entries" (
	"statement_id" text NOT NULL,
	"line_id" text NOT NULL,
	CONSTRAINT "statement_entries_statement_id_line_id_pk" PRIMARY KEY("statement_id","line_id")
);
--> statement-breakpoint
CREATE TABLE "subscriptions" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"customer_id" text NOT NULL,
	"reference" text NOT NULL,
	"status" text NOT NULL,
	"status_reason" text,
	"status_detail" text,
	"status_at" timestamp (3) with time zone NOT NULL,
	"active_at" timestamp (3) with time zone,
	"nonce" text NOT NULL,
	"provider_id" text,
	"provider_url" text,
	"link_token" text NOT NULL,
	"next_poll_at" timestamp (3) with time zone,
	"plan_id" text NOT NULL,
	"collection_day" integer,
	"trial" jsonb,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"cancelling_at" timestamp (3) with time zone,
	"trial_ends_at" timestamp (3) with time zone,
	"next_collection_at" timestamp (3) with time zone,
	"total_units" bigint,
	"unbilled_units" bigint,
	"payments_read_to" timestamp (3) with time zone,
	CONSTRAINT "subscriptions_linkToken_unique" UNIQUE("link_token"),
	CONSTRAINT "subscriptions_connection_key" UNIQUE("organization_id","connection_id","id"),
	CONSTRAINT "subscriptions_nonce_key" UNIQUE("nonce","connection_id"),
	CONSTRAINT "subscriptions_provider_id_key" UNIQUE("provider_id","connection_id")
);
--> statement-breakpoint
CREATE TABLE "usage_reports" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"subscription_id" text NOT NULL,
	"units" integer NOT NULL,
	"note" text,
	"status" text NOT NULL,
	CONSTRAINT "usage_reports_units_positive" CHECK ("usage_reports"."units" > 0)
);
--> statement-breakpoint
CREATE TABLE "invitations" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"email" text NOT NULL,
	"role" text NOT NULL,
	"token_hash" text NOT NULL,
	"sender_id" text NOT NULL,
	"status" text NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "invitations_tokenHash_unique" UNIQUE("token_hash")
);
--> statement-breakpoint
CREATE TABLE "setup_links" (
	"id" text PRIMARY KEY NOT NULL,
	"token_hash" text NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "setup_links_tokenHash_unique" UNIQUE("token_hash")
);
--> statement-breakpoint
CREATE TABLE "terminal_accounts" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"tenant_id" text NOT NULL,
	"merchant_id" text NOT NULL,
	"sealed_api_key" text NOT NULL,
	"header_digest" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "terminal_sales" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"terminal_id" text NOT NULL,
	"kind" text NOT NULL,
	"tip" bigint NOT NULL,
	"results" text[] DEFAULT '{}' NOT NULL,
	"decline_code" text,
	"refundability" text,
	"denied" text,
	CONSTRAINT "terminal_sales_tip" CHECK ("terminal_sales"."tip" >= 0)
);
--> statement-breakpoint
CREATE TABLE "terminal_watches" (
	"id" text PRIMARY KEY NOT NULL,
	"sent_at" timestamp (3) with time zone NOT NULL,
	"due_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "terminals" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"name" text NOT NULL,
	"serial_number" text NOT NULL,
	"retired_at" timestamp (3) with time zone,
	CONSTRAINT "terminals_owner_key" UNIQUE("organization_id","connection_id","id")
);
--> statement-breakpoint
CREATE TABLE "daily_totals" (
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"day" date NOT NULL,
	"kind" text NOT NULL,
	"method" text NOT NULL,
	"reason" text NOT NULL,
	"currency" text NOT NULL,
	"amount" bigint NOT NULL,
	"slot" smallint NOT NULL,
	"count" integer NOT NULL,
	CONSTRAINT "daily_totals_pk" PRIMARY KEY("organization_id","mode","day","kind","method","reason","currency","slot")
);
--> statement-breakpoint
CREATE TABLE "entries" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"kind" text NOT NULL,
	"method" text NOT NULL,
	"reason" text NOT NULL,
	"currency" text NOT NULL,
	"amount" bigint NOT NULL,
	"subject_id" text NOT NULL,
	"reference" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "vault_destinations" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"name" text NOT NULL,
	"target" jsonb NOT NULL,
	"sealed_request" text NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"retired_at" timestamp (3) with time zone,
	CONSTRAINT "vault_destinations_owner_key" UNIQUE("organization_id","mode","id")
);
--> statement-breakpoint
CREATE TABLE "vault_charges" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"destination_id" text NOT NULL,
	"name" text NOT NULL,
	"target" jsonb NOT NULL,
	"sealed_request" text NOT NULL,
	"sealed_token" text NOT NULL,
	"token_digest" text NOT NULL,
	"token_end" text NOT NULL,
	"finding" jsonb
);
--> statement-breakpoint
CREATE TABLE "verifications" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"name" text NOT NULL,
	"bank" text NOT NULL,
	"sealed_account_number" text NOT NULL,
	"last4" text NOT NULL,
	"connection_id" text NOT NULL,
	"beneficiary_id" text NOT NULL,
	"holder_kind" text NOT NULL,
	"sealed_holder" text,
	"status" text NOT NULL,
	"status_reason" text,
	"status_at" timestamp (3) with time zone NOT NULL,
	"findings" jsonb,
	"next_ask_at" timestamp (3) with time zone,
	"retired_at" timestamp (3) with time zone,
	CONSTRAINT "verifications_holder_wiped" CHECK (("verifications"."status" = 'pending') = ("verifications"."sealed_holder" is not null))
);
--> statement-breakpoint
CREATE TABLE "views" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"path" text NOT NULL,
	"name" text NOT NULL,
	"query" jsonb NOT NULL,
	"shared" boolean NOT NULL,
	"author_id" text NOT NULL,
	"author_name" text NOT NULL,
	CONSTRAINT "views_name_key" UNIQUE("organization_id","mode","path","author_id","name")
);
--> statement-breakpoint
CREATE TABLE "webhooks" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"connection_id" text NOT NULL,
	"delivery_id" text NOT NULL,
	"scheme" text NOT NULL,
	"sealed_body" text NOT NULL,
	"outcome" text DEFAULT 'received' NOT NULL,
	"type" text,
	"provider_id" text,
	"subject_id" text,
	CONSTRAINT "webhooks_delivery_key" UNIQUE("connection_id","delivery_id")
);
--> statement-breakpoint
ALTER TABLE "approval_policies" ADD CONSTRAINT "approval_policies_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "approvals" ADD CONSTRAINT "approvals_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "daily_spending" ADD CONSTRAINT "daily_spending_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "attention_items" ADD CONSTRAINT "attention_items_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "accounts" ADD CONSTRAINT "accounts_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "batch_files" ADD CONSTRAINT "batch_files_batch_id_batches_id_fk" FOREIGN KEY ("batch_id") REFERENCES "public"."batches"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "batch_mappings" ADD CONSTRAINT "batch_mappings_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "batch_rows" ADD CONSTRAINT "batch_rows_batch_id_batches_id_fk" FOREIGN KEY ("batch_id") REFERENCES "public"."batches"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "batches" ADD CONSTRAINT "batches_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "batches" ADD CONSTRAINT "batches_retry_of_batches_id_fk" FOREIGN KEY ("retry_of") REFERENCES "public"."batches"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "batches" ADD CONSTRAINT "batches_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "card_tries" ADD CONSTRAINT "card_tries_card_id_cards_id_fk" FOREIGN KEY ("card_id") REFERENCES "public"."cards"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "card_tries" ADD CONSTRAINT "card_tries_payment_fk" FOREIGN KEY ("organization_id","connection_id","payment_id") REFERENCES "public"."payments"("organization_id","connection_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "cards" ADD CONSTRAINT "cards_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "cards" ADD CONSTRAINT "cards_customer_fk" FOREIGN KEY ("organization_id","mode","customer_id") REFERENCES "public"."customers"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "comparisons" ADD CONSTRAINT "comparisons_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "comparison_findings" ADD CONSTRAINT "comparison_findings_comparison_id_comparisons_id_fk" FOREIGN KEY ("comparison_id") REFERENCES "public"."comparisons"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "connections" ADD CONSTRAINT "connections_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "customers" ADD CONSTRAINT "customers_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "deposits" ADD CONSTRAINT "deposits_settlement_id_settlements_id_fk" FOREIGN KEY ("settlement_id") REFERENCES "public"."settlements"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "deposits" ADD CONSTRAINT "deposits_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "emails" ADD CONSTRAINT "emails_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "events" ADD CONSTRAINT "events_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "grants" ADD CONSTRAINT "grants_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "idempotency_keys" ADD CONSTRAINT "idempotency_keys_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "import_skips" ADD CONSTRAINT "import_skips_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "imports" ADD CONSTRAINT "imports_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "exchanges" ADD CONSTRAINT "exchanges_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "instructions" ADD CONSTRAINT "instructions_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "journal_settings" ADD CONSTRAINT "journal_settings_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "link_attempts" ADD CONSTRAINT "link_attempts_request_id_link_requests_id_fk" FOREIGN KEY ("request_id") REFERENCES "public"."link_requests"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "link_requests" ADD CONSTRAINT "link_requests_account_id_linked_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."linked_accounts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "link_requests" ADD CONSTRAINT "link_requests_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "link_requests" ADD CONSTRAINT "link_requests_customer_fk" FOREIGN KEY ("organization_id","mode","customer_id") REFERENCES "public"."customers"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "linked_accounts" ADD CONSTRAINT "linked_accounts_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "linked_accounts" ADD CONSTRAINT "linked_accounts_customer_fk" FOREIGN KEY ("organization_id","mode","customer_id") REFERENCES "public"."customers"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mandates" ADD CONSTRAINT "mandates_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mandates" ADD CONSTRAINT "mandates_customer_fk" FOREIGN KEY ("organization_id","mode","customer_id") REFERENCES "public"."customers"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "notes" ADD CONSTRAINT "notes_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "payments_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "payments_customer_fk" FOREIGN KEY ("organization_id","mode","customer_id") REFERENCES "public"."customers"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "payments_account_fk" FOREIGN KEY ("organization_id","connection_id","account_id") REFERENCES "public"."linked_accounts"("organization_id","connection_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "payments_mandate_fk" FOREIGN KEY ("organization_id","connection_id","mandate_id") REFERENCES "public"."mandates"("organization_id","connection_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "payments_subscription_fk" FOREIGN KEY ("organization_id","connection_id","subscription_id") REFERENCES "public"."subscriptions"("organization_id","connection_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "beneficiaries" ADD CONSTRAINT "beneficiaries_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payouts" ADD CONSTRAINT "payouts_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payouts" ADD CONSTRAINT "payouts_beneficiary_fk" FOREIGN KEY ("organization_id","mode","beneficiary_id") REFERENCES "public"."beneficiaries"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payouts" ADD CONSTRAINT "payouts_account_fk" FOREIGN KEY ("organization_id","mode","account_id") REFERENCES "public"."linked_accounts"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "plans" ADD CONSTRAINT "plans_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "refunds_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "refunds_payment_fk" FOREIGN KEY ("organization_id","connection_id","payment_id") REFERENCES "public"."payments"("organization_id","connection_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "retry_policies" ADD CONSTRAINT "retry_policies_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "run_files" ADD CONSTRAINT "run_files_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "run_lines" ADD CONSTRAINT "run_lines_run_id_runs_id_fk" FOREIGN KEY ("run_id") REFERENCES "public"."runs"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "run_lines" ADD CONSTRAINT "run_lines_payment_id_payments_id_fk" FOREIGN KEY ("payment_id") REFERENCES "public"."payments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "runs" ADD CONSTRAINT "runs_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sftp_accounts" ADD CONSTRAINT "sftp_accounts_connection_fk" FOREIGN KEY ("organization_id","mode","id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "settlements" ADD CONSTRAINT "settlements_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "debit_order_files" ADD CONSTRAINT "debit_order_files_id_debit_orders_id_fk" FOREIGN KEY ("id") REFERENCES "public"."debit_orders"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "debit_orders" ADD CONSTRAINT "debit_orders_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "debit_orders" ADD CONSTRAINT "debit_orders_customer_fk" FOREIGN KEY ("organization_id","mode","customer_id") REFERENCES "public"."customers"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "softycomp_clients" ADD CONSTRAINT "softycomp_clients_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "softycomp_clients" ADD CONSTRAINT "softycomp_clients_customer_fk" FOREIGN KEY ("organization_id","mode","id") REFERENCES "public"."customers"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "softycomp_syncs" ADD CONSTRAINT "softycomp_syncs_id_connections_id_fk" FOREIGN KEY ("id") REFERENCES "public"."connections"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_lines" ADD CONSTRAINT "bank_lines_settlement_id_settlements_id_fk" FOREIGN KEY ("settlement_id") REFERENCES "public"."settlements"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_lines" ADD CONSTRAINT "bank_lines_payout_id_payouts_id_fk" FOREIGN KEY ("payout_id") REFERENCES "public"."payouts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_lines" ADD CONSTRAINT "bank_lines_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "bank_statements" ADD CONSTRAINT "bank_statements_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "statement_entries" ADD CONSTRAINT "statement_entries_statement_id_bank_statements_id_fk" FOREIGN KEY ("statement_id") REFERENCES "public"."bank_statements"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "statement_entries" ADD CONSTRAINT "statement_entries_line_id_bank_lines_id_fk" FOREIGN KEY ("line_id") REFERENCES "public"."bank_lines"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "subscriptions_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "subscriptions_customer_fk" FOREIGN KEY ("organization_id","mode","customer_id") REFERENCES "public"."customers"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "subscriptions_plan_fk" FOREIGN KEY ("organization_id","connection_id","plan_id") REFERENCES "public"."plans"("organization_id","connection_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "usage_reports" ADD CONSTRAINT "usage_reports_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "usage_reports" ADD CONSTRAINT "usage_reports_subscription_fk" FOREIGN KEY ("organization_id","connection_id","subscription_id") REFERENCES "public"."subscriptions"("organization_id","connection_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invitations" ADD CONSTRAINT "invitations_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invitations" ADD CONSTRAINT "invitations_sender_id_users_id_fk" FOREIGN KEY ("sender_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "terminal_accounts" ADD CONSTRAINT "terminal_accounts_connection_fk" FOREIGN KEY ("organization_id","mode","id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "terminal_sales" ADD CONSTRAINT "terminal_sales_payment_fk" FOREIGN KEY ("organization_id","connection_id","id") REFERENCES "public"."payments"("organization_id","connection_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "terminal_sales" ADD CONSTRAINT "terminal_sales_terminal_fk" FOREIGN KEY ("organization_id","connection_id","terminal_id") REFERENCES "public"."terminals"("organization_id","connection_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "terminals" ADD CONSTRAINT "terminals_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "daily_totals" ADD CONSTRAINT "daily_totals_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "entries" ADD CONSTRAINT "entries_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "vault_destinations" ADD CONSTRAINT "vault_destinations_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "vault_charges" ADD CONSTRAINT "vault_charges_payment_fk" FOREIGN KEY ("organization_id","connection_id","id") REFERENCES "public"."payments"("organization_id","connection_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "vault_charges" ADD CONSTRAINT "vault_charges_destination_fk" FOREIGN KEY ("organization_id","mode","destination_id") REFERENCES "public"."vault_destinations"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "verifications" ADD CONSTRAINT "verifications_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "verifications" ADD CONSTRAINT "verifications_beneficiary_fk" FOREIGN KEY ("organization_id","mode","beneficiary_id") REFERENCES "public"."beneficiaries"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "views" ADD CONSTRAINT "views_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "webhooks" ADD CONSTRAINT "webhooks_connection_fk" FOREIGN KEY ("organization_id","mode","connection_id") REFERENCES "public"."connections"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "approvals_waiting_key" ON "approvals" USING btree ("subject_id") WHERE "approvals"."state" = 'waiting';--> statement-breakpoint
CREATE INDEX "approvals_subject_idx" ON "approvals" USING btree ("subject_id","created_at");--> statement-breakpoint
CREATE INDEX "approvals_list_idx" ON "approvals" USING btree ("organization_id","mode","state","created_at","id");--> statement-breakpoint
CREATE UNIQUE INDEX "attention_open_key" ON "attention_items" USING btree ("subject_id","kind") WHERE "attention_items"."resolved_at" is null;--> statement-breakpoint
CREATE INDEX "attention_list_idx" ON "attention_items" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "attention_open_idx" ON "attention_items" USING btree ("organization_id","mode") WHERE "attention_items"."resolved_at" is null;--> statement-breakpoint
CREATE INDEX "sessions_user_idx" ON "sessions" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "batch_rows_waiting_idx" ON "batch_rows" USING btree ("batch_id","line") WHERE "batch_rows"."state" = 'waiting';--> statement-breakpoint
CREATE INDEX "batch_rows_digest_idx" ON "batch_rows" USING btree ("digest");--> statement-breakpoint
CREATE INDEX "batches_list_idx" ON "batches" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "batches_due_idx" ON "batches" USING btree ("due_at") WHERE "batches"."due_at" is not null;--> statement-breakpoint
CREATE INDEX "card_tries_payment_idx" ON "card_tries" USING btree ("payment_id");--> statement-breakpoint
CREATE INDEX "card_tries_provider_idx" ON "card_tries" USING btree ("provider_id");--> statement-breakpoint
CREATE INDEX "cards_customer_idx" ON "cards" USING btree ("customer_id","created_at");--> statement-breakpoint
CREATE INDEX "cards_provider_idx" ON "cards" USING btree ("provider_id");--> statement-breakpoint
CREATE INDEX "cards_watch_idx" ON "cards" USING btree ("watch_at") WHERE "cards"."watch_at" is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "comparisons_running_key" ON "comparisons" USING btree ("connection_id") WHERE "comparisons"."finished_at" is null;--> statement-breakpoint
CREATE INDEX "comparisons_list_idx" ON "comparisons" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "comparisons_connection_idx" ON "comparisons" USING btree ("connection_id","created_at");--> statement-breakpoint
CREATE INDEX "comparisons_due_idx" ON "comparisons" USING btree ("due_at") WHERE "comparisons"."due_at" is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "connections_default_key" ON "connections" USING btree ("organization_id","mode") WHERE "connections"."is_default";--> statement-breakpoint
CREATE INDEX "customers_list_idx" ON "customers" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "deposits_list_idx" ON "deposits" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "deposits_settlement_idx" ON "deposits" USING btree ("settlement_id");--> statement-breakpoint
CREATE INDEX "emails_due_idx" ON "emails" USING btree ("due_at");--> statement-breakpoint
CREATE INDEX "events_list_idx" ON "events" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "events_subject_idx" ON "events" USING btree ("subject_id","created_at");--> statement-breakpoint
CREATE INDEX "events_parent_idx" ON "events" USING btree ("parent_id","created_at") WHERE "events"."parent_id" is not null;--> statement-breakpoint
CREATE INDEX "grants_subject_idx" ON "grants" USING btree ("subject_id");--> statement-breakpoint
CREATE INDEX "grants_keep_alive_idx" ON "grants" USING btree ("keep_alive_at") WHERE "grants"."keep_alive_at" is not null;--> statement-breakpoint
CREATE INDEX "grants_expiry_idx" ON "grants" USING btree ("expires_at") WHERE "grants"."state" = 'active';--> statement-breakpoint
CREATE INDEX "grants_lease_idx" ON "grants" USING btree ("lease_until") WHERE "grants"."lease_until" is not null;--> statement-breakpoint
CREATE INDEX "imports_due_idx" ON "imports" USING btree ("due_at");--> statement-breakpoint
CREATE INDEX "exchanges_subject_idx" ON "exchanges" USING btree ("subject_id","created_at");--> statement-breakpoint
CREATE INDEX "instructions_due_idx" ON "instructions" USING btree ("due_at") WHERE "instructions"."due_at" is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "instructions_open_key" ON "instructions" USING btree ("subject_id","kind") WHERE "instructions"."due_at" is not null;--> statement-breakpoint
CREATE INDEX "link_attempts_request_idx" ON "link_attempts" USING btree ("request_id");--> statement-breakpoint
CREATE INDEX "link_attempts_browser_idx" ON "link_attempts" USING btree ("browser_hash");--> statement-breakpoint
CREATE INDEX "link_requests_list_idx" ON "link_requests" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "link_requests_customer_idx" ON "link_requests" USING btree ("customer_id");--> statement-breakpoint
CREATE INDEX "link_requests_due_idx" ON "link_requests" USING btree ("due_at") WHERE "link_requests"."due_at" is not null;--> statement-breakpoint
CREATE INDEX "linked_accounts_list_idx" ON "linked_accounts" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "linked_accounts_customer_idx" ON "linked_accounts" USING btree ("customer_id");--> statement-breakpoint
CREATE INDEX "mandates_list_idx" ON "mandates" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "mandates_status_idx" ON "mandates" USING btree ("organization_id","mode","status","created_at","id");--> statement-breakpoint
CREATE INDEX "mandates_customer_idx" ON "mandates" USING btree ("customer_id");--> statement-breakpoint
CREATE INDEX "mandates_poll_idx" ON "mandates" USING btree ("next_poll_at") WHERE "mandates"."next_poll_at" is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "mandates_contract_key" ON "mandates" USING btree ("connection_id",upper("reference")) WHERE "mandates"."kind" = 'debicheck';--> statement-breakpoint
CREATE INDEX "mandates_collect_idx" ON "mandates" USING btree ("collect_at") WHERE "mandates"."collect_at" is not null;--> statement-breakpoint
CREATE INDEX "notes_subject_idx" ON "notes" USING btree ("subject_id","created_at");--> statement-breakpoint
CREATE INDEX "memberships_user_idx" ON "memberships" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "payments_list_idx" ON "payments" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "payments_status_idx" ON "payments" USING btree ("organization_id","mode","status","created_at","id");--> statement-breakpoint
CREATE INDEX "payments_poll_idx" ON "payments" USING btree ("next_poll_at") WHERE "payments"."next_poll_at" is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "payments_period_key" ON "payments" USING btree ("mandate_id","period_key","attempt") WHERE "payments"."mandate_id" is not null;--> statement-breakpoint
CREATE INDEX "payments_due_idx" ON "payments" USING btree ("organization_id","mode","due_on") WHERE "payments"."mandate_id" is not null;--> statement-breakpoint
CREATE INDEX "payments_retry_idx" ON "payments" USING btree ("retry_at") WHERE "payments"."retry_at" is not null;--> statement-breakpoint
CREATE INDEX "payments_subscription_idx" ON "payments" USING btree ("subscription_id","created_at","id") WHERE "payments"."subscription_id" is not null;--> statement-breakpoint
CREATE INDEX "payments_run_idx" ON "payments" USING btree ("run_id","created_at","id") WHERE "payments"."run_id" is not null;--> statement-breakpoint
CREATE INDEX "payments_account_idx" ON "payments" USING btree ("account_id","created_at","id") WHERE "payments"."account_id" is not null;--> statement-breakpoint
CREATE INDEX "payments_settlement_idx" ON "payments" USING btree ("settlement_id","created_at","id") WHERE "payments"."settlement_id" is not null;--> statement-breakpoint
CREATE INDEX "payments_hold_idx" ON "payments" USING btree ("hold_watch_at") WHERE "payments"."hold_watch_at" is not null;--> statement-breakpoint
CREATE INDEX "payments_customer_idx" ON "payments" USING btree ("customer_id","created_at","id");--> statement-breakpoint
CREATE INDEX "beneficiaries_list_idx" ON "beneficiaries" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "beneficiaries_account_idx" ON "beneficiaries" USING btree ("organization_id","bank","last4");--> statement-breakpoint
CREATE INDEX "payouts_list_idx" ON "payouts" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "payouts_status_idx" ON "payouts" USING btree ("organization_id","mode","status","created_at","id");--> statement-breakpoint
CREATE INDEX "payouts_poll_idx" ON "payouts" USING btree ("next_poll_at") WHERE "payouts"."next_poll_at" is not null;--> statement-breakpoint
CREATE INDEX "payouts_account_idx" ON "payouts" USING btree ("account_id","created_at","id") WHERE "payouts"."account_id" is not null;--> statement-breakpoint
CREATE INDEX "payouts_beneficiary_idx" ON "payouts" USING btree ("beneficiary_id","created_at","id");--> statement-breakpoint
CREATE UNIQUE INDEX "plans_reference_key" ON "plans" USING btree ("connection_id","reference") WHERE "plans"."status" <> 'failed';--> statement-breakpoint
CREATE INDEX "plans_list_idx" ON "plans" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "refunds_list_idx" ON "refunds" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "refunds_status_idx" ON "refunds" USING btree ("organization_id","mode","status","created_at","id");--> statement-breakpoint
CREATE INDEX "refunds_poll_idx" ON "refunds" USING btree ("next_poll_at") WHERE "refunds"."next_poll_at" is not null;--> statement-breakpoint
CREATE INDEX "refunds_payment_idx" ON "refunds" USING btree ("payment_id");--> statement-breakpoint
CREATE INDEX "run_files_list_idx" ON "run_files" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "run_files_digest_idx" ON "run_files" USING btree ("connection_id","digest");--> statement-breakpoint
CREATE INDEX "runs_list_idx" ON "runs" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "runs_watch_idx" ON "runs" USING btree ("watch_at") WHERE "runs"."watch_at" is not null;--> statement-breakpoint
CREATE INDEX "settlements_list_idx" ON "settlements" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "settlements_due_idx" ON "settlements" USING btree ("due_at") WHERE "settlements"."due_at" is not null;--> statement-breakpoint
CREATE INDEX "debit_orders_list_idx" ON "debit_orders" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "debit_orders_customer_idx" ON "debit_orders" USING btree ("customer_id");--> statement-breakpoint
CREATE INDEX "softycomp_clients_unsent_idx" ON "softycomp_clients" USING btree ("connection_id") WHERE "softycomp_clients"."provider_id" is null;--> statement-breakpoint
CREATE INDEX "bank_lines_list_idx" ON "bank_lines" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "bank_lines_status_idx" ON "bank_lines" USING btree ("organization_id","mode","status","created_at","id");--> statement-breakpoint
CREATE INDEX "bank_lines_day_idx" ON "bank_lines" USING btree ("organization_id","mode","account","day");--> statement-breakpoint
CREATE INDEX "bank_statements_list_idx" ON "bank_statements" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "bank_statements_match_idx" ON "bank_statements" USING btree ("match_at") WHERE "bank_statements"."match_at" is not null;--> statement-breakpoint
CREATE INDEX "statement_entries_line_idx" ON "statement_entries" USING btree ("line_id");--> statement-breakpoint
CREATE INDEX "subscriptions_list_idx" ON "subscriptions" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "subscriptions_status_idx" ON "subscriptions" USING btree ("organization_id","mode","status","created_at","id");--> statement-breakpoint
CREATE INDEX "subscriptions_customer_idx" ON "subscriptions" USING btree ("customer_id");--> statement-breakpoint
CREATE INDEX "subscriptions_poll_idx" ON "subscriptions" USING btree ("next_poll_at") WHERE "subscriptions"."next_poll_at" is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "subscriptions_reference_key" ON "subscriptions" USING btree ("connection_id","reference") WHERE "subscriptions"."status" <> 'failed';--> statement-breakpoint
CREATE INDEX "subscriptions_plan_idx" ON "subscriptions" USING btree ("plan_id","created_at","id");--> statement-breakpoint
CREATE UNIQUE INDEX "usage_reports_sending_key" ON "usage_reports" USING btree ("subscription_id") WHERE "usage_reports"."status" = 'sending';--> statement-breakpoint
CREATE INDEX "usage_reports_subscription_idx" ON "usage_reports" USING btree ("subscription_id","created_at","id");--> statement-breakpoint
CREATE UNIQUE INDEX "invitations_outstanding_key" ON "invitations" USING btree ("organization_id","email") WHERE "invitations"."status" in ('open', 'lapsed');--> statement-breakpoint
CREATE INDEX "terminal_sales_list_idx" ON "terminal_sales" USING btree ("terminal_id","created_at","id");--> statement-breakpoint
CREATE UNIQUE INDEX "terminals_serial_key" ON "terminals" USING btree ("organization_id","mode","serial_number") WHERE "terminals"."retired_at" is null;--> statement-breakpoint
CREATE INDEX "entries_list_idx" ON "entries" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "entries_kind_idx" ON "entries" USING btree ("organization_id","mode","kind","created_at","id");--> statement-breakpoint
CREATE INDEX "vault_destinations_list_idx" ON "vault_destinations" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "vault_charges_destination_idx" ON "vault_charges" USING btree ("destination_id","created_at","id");--> statement-breakpoint
CREATE INDEX "vault_charges_token_idx" ON "vault_charges" USING btree ("organization_id","token_digest");--> statement-breakpoint
CREATE UNIQUE INDEX "verifications_current_key" ON "verifications" USING btree ("beneficiary_id") WHERE "verifications"."retired_at" is null;--> statement-breakpoint
CREATE INDEX "verifications_owner_idx" ON "verifications" USING btree ("organization_id","mode","created_at");--> statement-breakpoint
CREATE INDEX "verifications_due_idx" ON "verifications" USING btree ("next_ask_at") WHERE "verifications"."next_ask_at" is not null;--> statement-breakpoint
CREATE INDEX "webhooks_list_idx" ON "webhooks" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "webhooks_connection_idx" ON "webhooks" USING btree ("connection_id","created_at");--> statement-breakpoint
CREATE INDEX "webhooks_waiting_idx" ON "webhooks" USING btree ("created_at") WHERE "webhooks"."outcome" = 'received';--> statement-breakpoint
CREATE INDEX "webhooks_unmatched_idx" ON "webhooks" USING btree ("provider_id") WHERE "webhooks"."outcome" = 'unmatched';--> statement-breakpoint
CREATE INDEX "webhooks_subject_idx" ON "webhooks" USING btree ("subject_id") WHERE "webhooks"."subject_id" is not null;