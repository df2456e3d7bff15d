import { z } from "zod";
import { validate } from "../http";
import { toCents } from "../money";
import { type Client, clients } from "../stitch/books";
import { Refusal } from "../stitch/refusal";
import { tick } from "../tick";

export const quantity = z.unknown().transform(toCents).pipe(z.number("must be an amount such as 1000.00"));

/** Checks its input, acts, and lets whatever that made due happen before it answers. */
export function command<Schema extends z.ZodType>(
  schema: Schema,
  run: (input: z.output<Schema>) => object | Promise<object>,
): (input: unknown) => Promise<object> {
  return async (input) => {
    const result = await run(validate(schema, input));
    tick();
    return result;
  };
}

export function clientById(id: string): Client {
  const client = clients.get(id);
  if (!client) throw new Refusal("NOT_FOUND", "No client has that id.");
  return client;
}

export const matchInput = z.strictObject({ id: z.string(), reference: z.string(), clientId: z.string() }).partial();

/** The newest row that has the id or the reference. */
export function latestMatch<Row extends { id: string; clientId: string }>(
  name: string,
  rows: Row[],
  { id, reference, clientId }: z.output<typeof matchInput>,
  referencesOf: (row: Row) => (string | undefined)[],
): Row {
  const found = rows
    .filter((row) => !clientId || row.clientId === clientId)
    .findLast((row) => (id ? row.id === id : reference && referencesOf(row).includes(reference)));
  if (!found) throw new Refusal("NOT_FOUND", `No ${name} has that id or reference.`);
  return found;
}
