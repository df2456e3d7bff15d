CREATE EXTENSION IF NOT EXISTS pg_trgm;
--> statement-breakpoint

-- Text as the lists' indexes hold it. One character gives one, so whatever contains a term still contains it after.
CREATE FUNCTION search_text(value text) RETURNS text LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN regexp_replace(lower(value), '[^a-z0-9]', ' ', 'g');
