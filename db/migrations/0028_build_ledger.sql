-- Every process adds itself here as it starts, and one of an earlier release now cannot.
DELETE FROM key_holders;
--> statement-breakpoint
ALTER TABLE "key_holders" ADD COLUMN "posts_to_ledger" boolean NOT NULL;
--> statement-breakpoint

DROP FUNCTION keep_entries, keep_funds_entries, keep_daily_totals CASCADE;
--> statement-breakpoint
DROP TABLE daily_totals;
--> statement-breakpoint

-- The ledger is built from `entries`, which has the day of each success where a reversal has since replaced the status.
-- Direct deposits never had an entry.
INSERT INTO entries (id, organization_id, mode, created_at, subject_id, reference, kind, method, reason, currency, amount)
SELECT id, organization_id, mode, created_at, id, reference, 'deposit', '', '', currency, amount FROM deposits;
--> statement-breakpoint

-- The last entry that is done.
CREATE TABLE backfill AS
SELECT '' AS organization_id, '' AS mode, timestamptz '-infinity' AS created_at, '' AS id, 0::bigint AS done, count(*) AS total
FROM entries;
--> statement-breakpoint
-- A database that is replicated refuses to update a table with no key.
ALTER TABLE backfill REPLICA IDENTITY FULL;
--> statement-breakpoint

-- Posts the next entries, in the order of time so that each step touches few days' rollups.
CREATE FUNCTION backfill(size integer) RETURNS text LANGUAGE plpgsql SET jit = off AS $$
DECLARE
  place backfill;
BEGIN
  SELECT * INTO place FROM backfill;
  WITH step AS (
    SELECT * FROM entries
    WHERE (organization_id, mode, created_at, id) > (place.organization_id, place.mode, place.created_at, place.id)
    ORDER BY organization_id, mode, created_at, id LIMIT size
  ), posted AS (
    INSERT INTO postings
      (organization_id, mode, kind, debit, credit, method, connection_id, amount, happened_at, recorded_at, source_id, number)
    SELECT e.organization_id, e.mode, e.kind,
      CASE WHEN forward THEN source.debit ELSE source.credit END, CASE WHEN forward THEN source.credit ELSE source.debit END,
      e.method, source.connection_id, abs(e.amount), e.created_at, e.created_at, e.subject_id, 0
    FROM step e,
      LATERAL (SELECT (e.kind LIKE '%\_reversal' OR e.kind = 'funds_missing') = (e.amount < 0) AS forward) direction,
      LATERAL (
        SELECT connection_id, 'clearing' AS debit, 'sales' AS credit FROM payments
        WHERE id = e.subject_id AND e.kind IN ('payment', 'payment_reversal', 'funds_missing', 'funds_late')
          -- Once a payment is reversed, its funds no longer count.
          AND (e.kind LIKE 'payment%' OR status = 'succeeded')
        UNION ALL
        -- The float pays a transfer, which has a speed unless it was imported, and a refund by Capitec Pay.
        SELECT r.connection_id, 'refunds',
          CASE WHEN r.clearing IS NOT NULL OR p.method IN ('link', 'linked_account', 'capitec') THEN 'float' ELSE 'clearing' END
        FROM refunds r JOIN payments p ON p.id = r.payment_id WHERE r.id = e.subject_id AND e.kind LIKE 'refund%'
        UNION ALL
        SELECT connection_id, 'payouts', 'float' FROM payouts WHERE id = e.subject_id AND e.kind LIKE 'payout%'
        UNION ALL
        SELECT connection_id, 'bank', 'clearing' FROM settlements WHERE id = e.subject_id AND e.kind = 'settlement'
        UNION ALL
        SELECT connection_id, 'clearing', 'sales' FROM deposits WHERE id = e.subject_id AND e.kind = 'deposit'
        -- Keeps it a look-up for each entry, whatever the statistics say.
        OFFSET 0
      ) source
    WHERE e.currency = 'ZAR' AND e.amount <> 0
  )
  UPDATE backfill SET organization_id = last.organization_id, mode = last.mode, created_at = last.created_at, id = last.id,
    done = done + (SELECT count(*) FROM step)
  FROM (SELECT * FROM step ORDER BY organization_id DESC, mode DESC, created_at DESC, id DESC LIMIT 1) last
  RETURNING backfill.* INTO place;
  RETURN CASE WHEN FOUND THEN format('Building the ledger: %s of %s records', place.done, place.total) END;
END $$;
