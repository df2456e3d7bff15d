CREATE TABLE "messages" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"kind" text NOT NULL,
	"subject_id" text NOT NULL,
	"party_id" text NOT NULL,
	"cause" text,
	"bulk" boolean DEFAULT false NOT NULL,
	"status" text DEFAULT 'queued' NOT NULL,
	"detail" text,
	"attempts" integer DEFAULT 0 NOT NULL,
	"due_at" timestamp (3) with time zone,
	"ended_at" timestamp (3) with time zone,
	"recipient" text,
	"announced" boolean DEFAULT false NOT NULL,
	"sealed_content" text,
	"link_hash" text,
	"sealed_link_token" text,
	CONSTRAINT "messages_linkHash_unique" UNIQUE("link_hash"),
	CONSTRAINT "messages_status_known" CHECK ("messages"."status" in ('queued', 'sent', 'failed', 'withheld'))
);
--> statement-breakpoint
CREATE TABLE "message_settings" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"mode" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"enabled" text[] DEFAULT '{}' NOT NULL,
	"manual" text[] DEFAULT '{}' NOT NULL,
	"openings" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"reminder_days" integer[] NOT NULL,
	"at_night" boolean DEFAULT false NOT NULL,
	"remind_at" timestamp (3) with time zone,
	"remind_from" date
);
--> statement-breakpoint
ALTER TABLE "customers" ADD COLUMN "reminders_stopped_at" timestamp (3) with time zone;
--> statement-breakpoint
ALTER TABLE "beneficiaries" ADD COLUMN "email" text;
--> statement-breakpoint
ALTER TABLE "messages" ADD CONSTRAINT "messages_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
ALTER TABLE "message_settings" ADD CONSTRAINT "message_settings_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
CREATE UNIQUE INDEX "messages_cause_key" ON "messages" USING btree ("subject_id","kind","cause");
--> statement-breakpoint
CREATE UNIQUE INDEX "messages_waiting_key" ON "messages" USING btree ("subject_id","kind") WHERE "messages"."status" = 'queued';
--> statement-breakpoint
CREATE INDEX "messages_due_idx" ON "messages" USING btree ("bulk","due_at") WHERE "messages"."due_at" is not null;
--> statement-breakpoint
CREATE INDEX "messages_party_idx" ON "messages" USING btree ("party_id","created_at");
--> statement-breakpoint
CREATE INDEX "messages_list_idx" ON "messages" USING btree ("organization_id","mode","created_at","id");
--> statement-breakpoint
CREATE INDEX "messages_ended_idx" ON "messages" USING btree ("ended_at");
--> statement-breakpoint
CREATE UNIQUE INDEX "message_settings_owner_key" ON "message_settings" USING btree ("organization_id","mode");
--> statement-breakpoint
CREATE INDEX "message_settings_remind_idx" ON "message_settings" USING btree ("remind_at") WHERE "message_settings"."remind_at" is not null;
