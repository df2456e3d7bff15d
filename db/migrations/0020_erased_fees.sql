-- A fee's line repeats the words of the line that it was charged for, so it loses what that line loses.
CREATE FUNCTION erase_fee_line() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE bank_lines SET
    description = left('Fee: ' || NEW.description, 500),
    explanation = CASE WHEN explanation = OLD.explanation THEN coalesce(NEW.explanation, explanation) ELSE explanation END
  WHERE (organization_id, mode, account, day) = (OLD.organization_id, OLD.mode, OLD.account, OLD.day)
    AND description = left('Fee: ' || OLD.description, 500) AND id <> OLD.id;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER erased_fee AFTER UPDATE ON bank_lines FOR EACH ROW
  WHEN (NEW.description <> OLD.description AND NEW.description LIKE '%Erased%')
  EXECUTE FUNCTION erase_fee_line();
