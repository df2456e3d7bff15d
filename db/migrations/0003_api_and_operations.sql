CREATE TABLE "alert_deliveries" (
	"email_id" text PRIMARY KEY NOT NULL,
	"alert_id" text NOT NULL,
	"recipient" text NOT NULL,
	"state" text DEFAULT 'queued' NOT NULL,
	"error" text
);
--> statement-breakpoint
CREATE TABLE "alert_rules" (
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"topic" text NOT NULL,
	"roles" text[] NOT NULL,
	"addresses" text[] NOT NULL,
	CONSTRAINT "alert_rules_organization_id_mode_topic_pk" PRIMARY KEY("organization_id","mode","topic")
);
--> statement-breakpoint
CREATE TABLE "alerts" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"topic" text NOT NULL,
	"title" text NOT NULL,
	"path" text NOT NULL,
	"unsent" text
);
--> statement-breakpoint
CREATE TABLE "connection_watches" (
	"connection_id" text PRIMARY KEY NOT NULL,
	"due_at" timestamp (3) with time zone NOT NULL,
	"webhook_at" timestamp (3) with time zone,
	"missed" integer DEFAULT 0 NOT NULL,
	"counted_until" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "api_answers" (
	"id" text NOT NULL,
	"client_id" text NOT NULL,
	"key" text NOT NULL,
	"sealed_fingerprint" text NOT NULL,
	"sealed_answer" text,
	"held_until" timestamp (3) with time zone NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "api_answers_client_id_key_pk" PRIMARY KEY("client_id","key")
);
--> statement-breakpoint
CREATE TABLE "api_clients" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"name" text NOT NULL,
	"scopes" text[] NOT NULL,
	"secret_hash" text,
	"secret_last4" text,
	"previous_secret_hash" text,
	"previous_secret_expires_at" timestamp (3) with time zone,
	"expires_at" timestamp (3) with time zone,
	"revoked_at" timestamp (3) with time zone,
	"last_used_at" timestamp (3) with time zone,
	CONSTRAINT "api_clients_owner_key" UNIQUE("organization_id","mode","id")
);
--> statement-breakpoint
CREATE TABLE "api_requests" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"client_id" text NOT NULL,
	"method" text NOT NULL,
	"path" text NOT NULL,
	"status" integer NOT NULL,
	"error_code" text,
	"object_id" text,
	"milliseconds" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "deliveries" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"endpoint_id" text NOT NULL,
	"event_id" text NOT NULL,
	"status" text NOT NULL,
	"due_at" timestamp (3) with time zone,
	"failures" integer DEFAULT 0 NOT NULL,
	"attempts" jsonb DEFAULT '[]'::jsonb NOT NULL,
	CONSTRAINT "deliveries_event_key" UNIQUE("event_id","endpoint_id")
);
--> statement-breakpoint
CREATE TABLE "endpoints" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"name" text NOT NULL,
	"url" text NOT NULL,
	"event_types" text[] NOT NULL,
	"status" text NOT NULL,
	"sealed_secret" text,
	"sealed_old_secret" text,
	"old_secret_until" timestamp (3) with time zone,
	"failing_since" timestamp (3) with time zone,
	"lease_id" text,
	"lease_until" timestamp (3) with time zone,
	CONSTRAINT "endpoints_owner_key" UNIQUE("organization_id","mode","id")
);
--> statement-breakpoint
CREATE TABLE "public_events" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"sequence" bigint GENERATED ALWAYS AS IDENTITY (sequence name "public_events_sequence_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"position" bigint,
	"type" text NOT NULL,
	"object_id" text NOT NULL,
	"version" integer NOT NULL,
	"data" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "rate_limits" (
	"key" text PRIMARY KEY NOT NULL,
	"used" integer NOT NULL,
	"resets_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "issuer_clients" (
	"client_id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"issuer_id" text NOT NULL,
	"external_id" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "issuers" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"name" text NOT NULL,
	"url" text NOT NULL,
	"jwks_url" text,
	"removed_at" timestamp (3) with time zone,
	CONSTRAINT "issuers_owner_key" UNIQUE("organization_id","mode","id")
);
--> statement-breakpoint
CREATE TABLE "signing_keys" (
	"id" text PRIMARY KEY NOT NULL,
	"current" boolean DEFAULT true NOT NULL,
	"sealed_private_key" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "signing_keys_current_key" UNIQUE("current")
);
--> statement-breakpoint
CREATE TABLE "heartbeats" (
	"name" text PRIMARY KEY NOT NULL,
	"beat_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "provider_errors" (
	"provider" text NOT NULL,
	"kind" text NOT NULL,
	"total" bigint NOT NULL,
	CONSTRAINT "provider_errors_provider_kind_pk" PRIMARY KEY("provider","kind")
);
--> statement-breakpoint
ALTER TABLE "attention_items" ADD COLUMN "awaits_alert" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "attention_items" ADD COLUMN "alert_id" text;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "failing_since" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "payouts" ADD COLUMN "warnings" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "alert_deliveries" ADD CONSTRAINT "alert_deliveries_alert_id_alerts_id_fk" FOREIGN KEY ("alert_id") REFERENCES "public"."alerts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "alert_rules" ADD CONSTRAINT "alert_rules_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "alerts" ADD CONSTRAINT "alerts_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "connection_watches" ADD CONSTRAINT "connection_watches_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "api_answers" ADD CONSTRAINT "api_answers_client_id_api_clients_id_fk" FOREIGN KEY ("client_id") REFERENCES "public"."api_clients"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "api_clients" ADD CONSTRAINT "api_clients_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "api_requests" ADD CONSTRAINT "api_requests_client_fk" FOREIGN KEY ("organization_id","mode","client_id") REFERENCES "public"."api_clients"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_event_id_public_events_id_fk" FOREIGN KEY ("event_id") REFERENCES "public"."public_events"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_endpoint_fk" FOREIGN KEY ("organization_id","mode","endpoint_id") REFERENCES "public"."endpoints"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "endpoints" ADD CONSTRAINT "endpoints_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "public_events" ADD CONSTRAINT "public_events_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "issuer_clients" ADD CONSTRAINT "issuer_clients_client_fk" FOREIGN KEY ("organization_id","mode","client_id") REFERENCES "public"."api_clients"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "issuer_clients" ADD CONSTRAINT "issuer_clients_issuer_fk" FOREIGN KEY ("organization_id","mode","issuer_id") REFERENCES "public"."issuers"("organization_id","mode","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "issuers" ADD CONSTRAINT "issuers_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "alert_deliveries_alert_idx" ON "alert_deliveries" USING btree ("alert_id");--> statement-breakpoint
CREATE INDEX "alerts_list_idx" ON "alerts" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "api_clients_list_idx" ON "api_clients" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "api_requests_list_idx" ON "api_requests" USING btree ("client_id","created_at","id");--> statement-breakpoint
CREATE INDEX "deliveries_list_idx" ON "deliveries" USING btree ("organization_id","mode","created_at","id");--> statement-breakpoint
CREATE INDEX "deliveries_endpoint_idx" ON "deliveries" USING btree ("endpoint_id","created_at","id");--> statement-breakpoint
CREATE INDEX "deliveries_due_idx" ON "deliveries" USING btree ("endpoint_id","due_at") WHERE "deliveries"."due_at" is not null;--> statement-breakpoint
CREATE INDEX "deliveries_failed_idx" ON "deliveries" USING btree ("endpoint_id") WHERE "deliveries"."status" = 'failed';--> statement-breakpoint
CREATE INDEX "public_events_list_idx" ON "public_events" USING btree ("organization_id","mode","position");--> statement-breakpoint
CREATE INDEX "public_events_type_idx" ON "public_events" USING btree ("organization_id","mode","type","position") WHERE "public_events"."position" is not null;--> statement-breakpoint
CREATE INDEX "public_events_position_idx" ON "public_events" USING btree ("position","sequence");--> statement-breakpoint
CREATE INDEX "public_events_object_idx" ON "public_events" USING btree ("object_id");--> statement-breakpoint
CREATE INDEX "issuer_clients_external_idx" ON "issuer_clients" USING btree ("issuer_id","external_id");--> statement-breakpoint
CREATE INDEX "attention_unalerted_idx" ON "attention_items" USING btree ("organization_id","mode","kind","created_at") WHERE "attention_items"."awaits_alert" and "attention_items"."resolved_at" is null;--> statement-breakpoint
CREATE INDEX "attention_alert_idx" ON "attention_items" USING btree ("alert_id") WHERE "attention_items"."alert_id" is not null and "attention_items"."resolved_at" is null;--> statement-breakpoint
CREATE INDEX "cards_list_idx" ON "cards" USING btree ("organization_id","mode","created_at","id");