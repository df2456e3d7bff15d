-- A payment's refund totals follow its refunds, so its check constraint sees every one of them.
CREATE FUNCTION keep_refund_totals() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  closed constant text[] := ARRAY['succeeded', 'failed', 'cancelled', 'rejected', 'expired', 'reversed'];
BEGIN
  UPDATE payments SET
    refunded = refunded
      + CASE WHEN NEW.status = 'succeeded' THEN NEW.amount ELSE 0 END
      - CASE WHEN OLD.status = 'succeeded' THEN OLD.amount ELSE 0 END,
    refunding = refunding
      + CASE WHEN NEW.status <> ALL (closed) THEN NEW.amount ELSE 0 END
      - CASE WHEN OLD.status <> ALL (closed) THEN OLD.amount ELSE 0 END,
    refund_count = refund_count + (TG_OP = 'INSERT')::int
  WHERE id = NEW.payment_id;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER add_to_payment AFTER INSERT OR UPDATE OF status, amount ON refunds
  FOR EACH ROW EXECUTE FUNCTION keep_refund_totals();
--> statement-breakpoint

-- A movement's entry says how and when it ended. Only the holder of the movement's lock writes it.
CREATE FUNCTION keep_entries() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  noun constant text := TG_ARGV[0];
  reversal_id constant text := 'rev' || substr(NEW.id, 4);
  ended constant text[] := ARRAY['succeeded', 'reversed'] || CASE noun WHEN 'payment' THEN ARRAY['failed', 'expired'] END;
  way text := '';
  succeeded_at timestamptz;
BEGIN
  IF OLD.status = 'reversed' THEN
    DELETE FROM entries WHERE id = reversal_id;
  END IF;
  IF NEW.status <> ALL (ended) THEN
    IF OLD.status = ANY (ended) THEN
      DELETE FROM entries WHERE id = NEW.id;
    END IF;
    RETURN NULL;
  END IF;

  IF noun = 'payment' THEN
    way := NEW.method;
  END IF;
  -- A reversal leaves the success where it was. One whose success was never seen has both at once.
  INSERT INTO entries AS e
    (id, organization_id, mode, created_at, subject_id, reference, kind, method, reason, currency, amount)
  VALUES (NEW.id, NEW.organization_id, NEW.mode, NEW.status_at, NEW.id, NEW.reference,
    CASE WHEN NEW.status IN ('failed', 'expired') THEN 'failure' ELSE noun END, way,
    CASE NEW.status
      WHEN 'expired' THEN 'expired'
      -- A reason is part of a key, and of a list in an address.
      WHEN 'failed' THEN coalesce(nullif(trim(regexp_replace(left(NEW.status_reason, 100), '[,[:cntrl:]]', ' ', 'g')), ''), 'not_given')
      ELSE '' END,
    NEW.currency, NEW.amount)
  ON CONFLICT (id) DO UPDATE SET
    created_at = CASE WHEN NEW.status = 'reversed' AND e.kind = noun THEN e.created_at ELSE excluded.created_at END,
    kind = excluded.kind, method = excluded.method, reason = excluded.reason, amount = excluded.amount,
    reference = excluded.reference
  RETURNING created_at INTO succeeded_at;

  IF NEW.status = 'reversed' THEN
    INSERT INTO entries
      (id, organization_id, mode, created_at, subject_id, reference, kind, method, reason, currency, amount)
    VALUES (reversal_id, NEW.organization_id, NEW.mode, greatest(NEW.status_at, succeeded_at), NEW.id, NEW.reference,
      noun || '_reversal', way, '', NEW.currency, NEW.amount);
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER entries AFTER INSERT OR UPDATE OF status, status_at, status_reason, amount, reference, method ON payments
  FOR EACH ROW EXECUTE FUNCTION keep_entries('payment');
--> statement-breakpoint
CREATE TRIGGER entries AFTER INSERT OR UPDATE OF status, status_at, amount, reference ON refunds
  FOR EACH ROW EXECUTE FUNCTION keep_entries('refund');
--> statement-breakpoint
CREATE TRIGGER entries AFTER INSERT OR UPDATE OF status, status_at, amount, reference ON payouts
  FOR EACH ROW EXECUTE FUNCTION keep_entries('payout');
--> statement-breakpoint
CREATE TRIGGER entries AFTER INSERT OR UPDATE OF status, status_at, amount, reference ON settlements
  FOR EACH ROW EXECUTE FUNCTION keep_entries('settlement');
--> statement-breakpoint

-- Adds entries up by the organization's day. A transaction writes only to a slot that no other holds, so it never
-- waits for a total, and totals have no place in the order of locks.
CREATE FUNCTION keep_daily_totals() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  organization constant text := coalesce(NEW.organization_id, OLD.organization_id);
  free_slot integer := 0;
BEGIN
  WHILE NOT pg_try_advisory_xact_lock(hashtext('daily_totals:' || organization), free_slot) LOOP
    free_slot := free_slot + 1;
  END LOOP;
  INSERT INTO daily_totals (organization_id, mode, day, kind, method, reason, currency, slot, count, amount)
  SELECT o.id, (e).mode, ((e).created_at AT TIME ZONE o.time_zone)::date, (e).kind, (e).method, (e).reason,
         (e).currency, free_slot, sum(sign), sum(sign * (e).amount)
  FROM organizations o, (VALUES (1, NEW::entries), (-1, OLD::entries)) AS side (sign, e)
  WHERE o.id = organization AND (e).id IS NOT NULL
  GROUP BY 1, 2, 3, 4, 5, 6, 7
  HAVING sum(sign) <> 0 OR sum(sign * (e).amount) <> 0
  ON CONFLICT ON CONSTRAINT daily_totals_pk DO UPDATE
    SET count = daily_totals.count + excluded.count, amount = daily_totals.amount + excluded.amount;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER daily_totals AFTER INSERT OR UPDATE OR DELETE ON entries
  FOR EACH ROW EXECUTE FUNCTION keep_daily_totals();
--> statement-breakpoint

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'The audit log cannot be changed';
END $$;
--> statement-breakpoint
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON events
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
--> statement-breakpoint

-- Tells open pages that their organization's data changed. Every change that people can see records
-- an event, except for those in the other tables below.
CREATE FUNCTION announce_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_notify('paydesk_changes', NEW.organization_id || ':' || NEW.mode);
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER announce AFTER INSERT ON events FOR EACH ROW EXECUTE FUNCTION announce_change();
--> statement-breakpoint
CREATE TRIGGER announce AFTER UPDATE OF outcome ON webhooks FOR EACH ROW EXECUTE FUNCTION announce_change();
--> statement-breakpoint
CREATE TRIGGER announce AFTER INSERT OR UPDATE ON attention_items FOR EACH ROW EXECUTE FUNCTION announce_change();
--> statement-breakpoint
CREATE TRIGGER announce AFTER UPDATE ON connections FOR EACH ROW
  WHEN ((OLD.float_balance, OLD.token_at, OLD.error_at, OLD.webhook_error)
    IS DISTINCT FROM (NEW.float_balance, NEW.token_at, NEW.error_at, NEW.webhook_error))
  EXECUTE FUNCTION announce_change();
--> statement-breakpoint
CREATE TRIGGER announce AFTER UPDATE ON imports FOR EACH ROW
  WHEN ((OLD.step, OLD.error) IS DISTINCT FROM (NEW.step, NEW.error)) EXECUTE FUNCTION announce_change();
--> statement-breakpoint
CREATE TRIGGER announce AFTER UPDATE OF read_at ON settlements FOR EACH ROW EXECUTE FUNCTION announce_change();
