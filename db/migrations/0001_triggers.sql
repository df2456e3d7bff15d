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
-- Triggers fire in name order. This one comes first, so that a payment is always locked before a daily total.
CREATE TRIGGER add_to_payment AFTER INSERT OR UPDATE OF status, amount ON refunds
  FOR EACH ROW EXECUTE FUNCTION keep_refund_totals();
--> statement-breakpoint

-- A movement counts on the organization's day on which it succeeded, for as long as it stays succeeded.
CREATE FUNCTION keep_daily_totals() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NEW.status <> 'succeeded' AND OLD.status IS DISTINCT FROM 'succeeded' THEN
    RETURN NULL;
  END IF;
  INSERT INTO daily_totals (organization_id, mode, day, kind, currency, count, amount)
  SELECT o.id, NEW.mode, (side.at AT TIME ZONE o.time_zone)::date, TG_ARGV[0], NEW.currency,
         sum(side.sign), sum(side.sign * side.amount)
  FROM organizations o,
       (VALUES (1, NEW.status, NEW.status_at, NEW.amount), (-1, OLD.status, OLD.status_at, OLD.amount))
         AS side (sign, status, at, amount)
  WHERE o.id = NEW.organization_id AND side.status = 'succeeded'
  GROUP BY 1, 3
  ON CONFLICT ON CONSTRAINT daily_totals_pk DO UPDATE
    SET count = daily_totals.count + excluded.count, amount = daily_totals.amount + excluded.amount;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER daily_totals AFTER INSERT OR UPDATE OF status, status_at, amount ON payments
  FOR EACH ROW EXECUTE FUNCTION keep_daily_totals('payment');
--> statement-breakpoint
CREATE TRIGGER daily_totals AFTER INSERT OR UPDATE OF status, status_at, amount ON refunds
  FOR EACH ROW EXECUTE FUNCTION keep_daily_totals('refund');
--> statement-breakpoint
CREATE TRIGGER daily_totals AFTER INSERT OR UPDATE OF status, status_at, amount ON payouts
  FOR EACH ROW EXECUTE FUNCTION keep_daily_totals('payout');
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
