-- What each record can be found by. A search is a range of one B-tree that stops after a few entries, so it costs the
-- same for a rare, a common and an absent term. A trigram or full-text index would collect every match first.
CREATE TABLE search_terms (
  created_at timestamptz(3) NOT NULL,
  organization_id text COLLATE "C" NOT NULL,
  mode text COLLATE "C" NOT NULL,
  source text COLLATE "C" NOT NULL,
  term text COLLATE "C" NOT NULL,
  subject_id text COLLATE "C" NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX search_terms_key ON search_terms (organization_id, mode, source, term, created_at DESC, subject_id);
--> statement-breakpoint
ALTER TABLE search_terms REPLICA IDENTITY USING INDEX search_terms_key;
--> statement-breakpoint

-- Runs of digits and runs of letters, without case or accents: 'Café INV-007' gives {cafe, inv, 007}.
CREATE FUNCTION search_words(value text) RETURNS text[] LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN array_remove(string_to_array(regexp_replace(regexp_replace(
  lower(regexp_replace(normalize(value, NFKD), '[\u0300-\u036f]', '', 'g')),
  '[\u0001-\u002f\u003a-\u0040\u005b-\u0060\u007b-\u00bf\u2000-\u206f]+', ' ', 'g'), '[0-9]+', ' \& ', 'g'), ' '), '');
--> statement-breakpoint

CREATE FUNCTION search_term(words text[]) RETURNS text LANGUAGE sql STABLE PARALLEL SAFE
RETURN left(array_to_string(words, ''), 48);
--> statement-breakpoint

-- The text from each of its words onward, so that any phrase in it starts a term: {cafeinv007, inv007, 007}.
CREATE FUNCTION terms_of_text(value text) RETURNS text[] LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
DECLARE
  words constant text[] := search_words(value);
  terms text[];
  term text;
BEGIN
  FOR start IN 1..least(cardinality(words), 16) LOOP
    term := search_term(words[start:]);
    CONTINUE WHEN length(term) < 2;
    terms := terms || term;
    -- Nobody types the zeros in INV-000123.
    IF term ~ '^0+[1-9].' THEN terms := terms || ltrim(term, '0'); END IF;
  END LOOP;
  RETURN terms;
END $$;
--> statement-breakpoint

-- A number as it is dialled at home and from abroad, and its last four digits.
CREATE FUNCTION terms_of_phone(value text) RETURNS text[] LANGUAGE sql STABLE STRICT PARALLEL SAFE
RETURN (
  SELECT ARRAY[digits, regexp_replace(digits, '^27', '0'), regexp_replace(digits, '^0', '27'), right(digits, 4)]
  FROM regexp_replace(value, '\D', '', 'g') AS digits
);
--> statement-breakpoint

-- Indexes a table's rows, and adds the triggers that keep them indexed within each writer's transaction.
-- A column named `amount` or `phone` is read as one; any other is text. Call it again to change the columns.
CREATE PROCEDURE make_searchable(source text, VARIADIC columns text[]) LANGUAGE plpgsql AS $procedure$
DECLARE
  keeper constant text := source || '_keep_terms';
  watched constant text[] := columns || 'created_at'::text;
  entries text;
BEGIN
  -- In this query, @ stands for the row.
  SELECT format(
    'SELECT @.created_at, @.organization_id, @.mode, %L, term, @.id FROM #unnest(%s) AS term WHERE term IS NOT NULL',
    source,
    string_agg(format(CASE name
      WHEN 'amount' THEN 'ARRAY[''='' || abs(@.%I)]'
      WHEN 'phone' THEN 'terms_of_phone(@.%I)'
      ELSE 'terms_of_text(@.%I)' END, name), ' || '))
  INTO entries FROM unnest(columns) AS name;

  -- And # for where the rows come from, if there are many.
  EXECUTE format($function$
    CREATE OR REPLACE FUNCTION %I() RETURNS trigger LANGUAGE plpgsql AS $body$
    DECLARE
      stale search_terms;
    BEGIN
      IF TG_OP = 'INSERT' THEN
        INSERT INTO search_terms %s ON CONFLICT DO NOTHING;
        RETURN NULL;
      END IF;
      FOR stale IN %s LOOP
        DELETE FROM search_terms t
        WHERE (t.organization_id, t.mode, t.source, t.term, t.created_at, t.subject_id)
          = (stale.organization_id, stale.mode, stale.source, stale.term, stale.created_at, stale.subject_id);
      END LOOP;
      IF TG_OP = 'UPDATE' THEN
        INSERT INTO search_terms %s ON CONFLICT DO NOTHING;
      END IF;
      RETURN NULL;
    END $body$ $function$,
    keeper,
    replace(replace(entries, '@', 'added'), '#', 'added, '),
    replace(replace(entries, '@', 'OLD'), '#', ''),
    replace(replace(entries, '@', 'NEW'), '#', ''));

  EXECUTE format('CREATE OR REPLACE TRIGGER search_added AFTER INSERT ON %I REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION %I()', source, keeper);
  EXECUTE format('CREATE OR REPLACE TRIGGER search_changed AFTER UPDATE ON %I FOR EACH ROW
    WHEN ((OLD.%s) IS DISTINCT FROM (NEW.%s)) EXECUTE FUNCTION %I()',
    source, array_to_string(watched, ', OLD.'), array_to_string(watched, ', NEW.'), keeper);
  EXECUTE format('CREATE OR REPLACE TRIGGER search_removed AFTER DELETE ON %I
    FOR EACH ROW EXECUTE FUNCTION %I()', source, keeper);

  DELETE FROM search_terms t WHERE t.source = make_searchable.source;
  EXECUTE format('INSERT INTO search_terms %s ON CONFLICT DO NOTHING',
    replace(replace(entries, '@', 'existing'), '#', format('%I existing, ', source)));
END $procedure$;
--> statement-breakpoint

CALL make_searchable('customers', 'name', 'email', 'phone', 'external_id');
CALL make_searchable('payments', 'reference', 'description', 'amount', 'payer_last4');
CALL make_searchable('refunds', 'reference', 'amount');
CALL make_searchable('payouts', 'reference', 'name', 'amount', 'last4');
CALL make_searchable('beneficiaries', 'name', 'last4');
CALL make_searchable('linked_accounts', 'name', 'last4');
CALL make_searchable('mandates', 'reference', 'payer_last4');
CALL make_searchable('subscriptions', 'reference');
CALL make_searchable('plans', 'name', 'reference', 'amount');
CALL make_searchable('settlements', 'reference', 'amount');
CALL make_searchable('runs', 'file_name', 'amount');
CALL make_searchable('run_files', 'name');
CALL make_searchable('connections', 'name');
CALL make_searchable('cards', 'name');
CALL make_searchable('vault_destinations', 'name');
CALL make_searchable('debit_orders', 'reference', 'last4');
CALL make_searchable('terminals', 'name', 'serial_number');
CALL make_searchable('batches', 'name', 'amount');
CALL make_searchable('deposits', 'reference', 'amount');
CALL make_searchable('bank_lines', 'description', 'amount');
