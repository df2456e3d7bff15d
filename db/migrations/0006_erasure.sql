CREATE FUNCTION is_erased(record_id text) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  RETURN EXISTS (SELECT FROM erased_records WHERE id = record_id);
END $$;
--> statement-breakpoint

-- 'card.saved' gives 'Card saved (details erased)'.
CREATE FUNCTION erased_summary(type text) RETURNS text LANGUAGE sql IMMUTABLE
RETURN upper(left(type, 1)) || translate(lower(regexp_replace(substr(type, 2), '[A-Z]', ' \&', 'g')), '._', '  ')
  || ' (details erased)';
--> statement-breakpoint

-- The audit log allows one change: an erased customer's event may lose its words. Nothing can be written in their
-- place, and who did what to which record, and when, stays.
CREATE FUNCTION allow_only_erasure() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (is_erased(OLD.subject_id) OR is_erased(OLD.parent_id))
    AND NEW.detail IS NULL
    AND NEW.summary IN (OLD.summary, erased_summary(OLD.type))
    AND to_jsonb(NEW) - 'summary' - 'detail' = to_jsonb(OLD) - 'summary' - 'detail'
  THEN
    RETURN NEW;
  END IF;
  RAISE EXCEPTION 'The audit log cannot be changed';
END $$;
--> statement-breakpoint
CREATE OR REPLACE TRIGGER append_only BEFORE DELETE OR TRUNCATE ON events
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE TRIGGER only_erasure BEFORE UPDATE ON events FOR EACH ROW EXECUTE FUNCTION allow_only_erasure();
--> statement-breakpoint

-- The provider still knows an erased customer, and says so in every webhook, poll and import. The triggers below
-- keep that out, whichever code writes it. The first argument is the column that names the record; the second is
-- what to store in place of what came, and without it the row is dropped.
CREATE FUNCTION keep_erased() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT is_erased(to_jsonb(NEW) ->> TG_ARGV[0]) THEN
    RETURN NEW;
  ELSIF TG_NARGS = 1 THEN
    RETURN NULL;
  END IF;
  RETURN jsonb_populate_record(NEW, TG_ARGV[1]::jsonb);
END $$;
--> statement-breakpoint
CREATE TRIGGER erased BEFORE UPDATE OF payer_last4, card_name, status_detail, provider_url ON payments FOR EACH ROW
  WHEN (NEW.customer_id IS NOT NULL) EXECUTE FUNCTION
  keep_erased('id', '{"payer_last4": null, "card_name": null, "status_detail": null, "provider_url": null}');
--> statement-breakpoint
CREATE TRIGGER erased BEFORE UPDATE OF status_detail ON refunds FOR EACH ROW
  WHEN (NEW.status_detail IS NOT NULL) EXECUTE FUNCTION keep_erased('id', '{"status_detail": null}');
--> statement-breakpoint
CREATE TRIGGER erased BEFORE UPDATE OF status_detail ON payouts FOR EACH ROW
  WHEN (NEW.status_detail IS NOT NULL) EXECUTE FUNCTION keep_erased('id', '{"status_detail": null}');
--> statement-breakpoint
CREATE TRIGGER erased BEFORE UPDATE OF payer_last4, details, status_detail, provider_url ON mandates FOR EACH ROW
  EXECUTE FUNCTION keep_erased('id', '{"payer_last4": null, "details": {}, "status_detail": null, "provider_url": null}');
--> statement-breakpoint
CREATE TRIGGER erased BEFORE UPDATE OF status_detail, provider_url ON subscriptions FOR EACH ROW
  EXECUTE FUNCTION keep_erased('id', '{"status_detail": null, "provider_url": null}');
--> statement-breakpoint
CREATE TRIGGER erased BEFORE UPDATE OF outcome ON webhooks FOR EACH ROW
  WHEN (NEW.subject_id IS NOT NULL AND NEW.outcome <> 'received')
  EXECUTE FUNCTION keep_erased('subject_id', '{"sealed_body": null}');
--> statement-breakpoint
CREATE TRIGGER erased BEFORE INSERT ON exchanges FOR EACH ROW EXECUTE FUNCTION keep_erased('subject_id');
--> statement-breakpoint
CREATE TRIGGER erased BEFORE INSERT ON events FOR EACH ROW
  WHEN (NEW.detail IS NOT NULL) EXECUTE FUNCTION keep_erased('subject_id', '{"detail": null}');
--> statement-breakpoint

CREATE FUNCTION keep_finding_erased() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF is_erased(NEW.subject_id) THEN
    NEW.there := jsonb_set(NEW.there, '{reference}', NEW.here -> 'reference');
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER erased BEFORE INSERT OR UPDATE ON comparison_findings FOR EACH ROW
  WHEN (NEW.subject_id IS NOT NULL AND NEW.there IS NOT NULL) EXECUTE FUNCTION keep_finding_erased();
--> statement-breakpoint

-- Lists a new record as erased if its customer is. The lock waits for an erasure that is under way.
CREATE FUNCTION joins_erased(record_id text, customer text) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
  erased boolean;
BEGIN
  SELECT erased_at IS NOT NULL INTO erased FROM customers WHERE id = customer FOR KEY SHARE;
  IF erased THEN
    INSERT INTO erased_records (id, customer_id) VALUES (record_id, customer) ON CONFLICT DO NOTHING;
  END IF;
  RETURN coalesce(erased, false);
END $$;
--> statement-breakpoint

-- An imported reference may be a name, and nothing is left to recognize the name by.
CREATE FUNCTION add_erased_payment() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF joins_erased(NEW.id, NEW.customer_id) AND NEW.subscription_id IS NULL THEN
    NEW.reference := 'Erased';
    NEW.payer_reference := 'Erased';
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER erased_customer BEFORE INSERT ON payments FOR EACH ROW
  WHEN (NEW.customer_id IS NOT NULL) EXECUTE FUNCTION add_erased_payment();
--> statement-breakpoint

-- Only an imported refund has no clearing. The lock is the payment's, since a refund's maker holds that already.
CREATE FUNCTION add_erased_refund() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM FROM payments WHERE id = NEW.payment_id FOR KEY SHARE;
  INSERT INTO erased_records (id, customer_id)
  SELECT NEW.id, customer_id FROM erased_records WHERE id = NEW.payment_id ON CONFLICT DO NOTHING;
  IF FOUND AND NEW.clearing IS NULL THEN
    NEW.reference := 'Erased';
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER erased_payment BEFORE INSERT ON refunds FOR EACH ROW EXECUTE FUNCTION add_erased_refund();
--> statement-breakpoint

-- A debit order's status still follows Softy Comp's, since it could be made active again there.
CREATE FUNCTION keep_debit_order_erased() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT is_erased(NEW.customer_id) THEN
    RETURN NEW;
  END IF;
  INSERT INTO erased_records (id, customer_id) VALUES (NEW.id, NEW.customer_id) ON CONFLICT DO NOTHING;
  NEW.reference := CASE WHEN OLD.customer_id = NEW.customer_id THEN OLD.reference ELSE 'Erased' END;
  NEW.terms := NEW.terms || '{"accountName": null, "branchCode": null}';
  RETURN jsonb_populate_record(NEW, '{"sealed_account_number": null, "sealed_record": null, "last4": null,
    "file_name": null, "signing_url": null, "history_due_at": null}');
END $$;
--> statement-breakpoint
CREATE TRIGGER erased BEFORE INSERT OR UPDATE ON debit_orders FOR EACH ROW EXECUTE FUNCTION keep_debit_order_erased();
