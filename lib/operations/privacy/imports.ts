import { and, eq, inArray, isNull, or, sql } from "drizzle-orm";
import { fileImports, importRows } from "@/db/schema/file-imports";
import { ownedBy } from "@/lib/platform/access/owned";
import { ERASED } from "@/lib/platform/erasures/text";
import { discardDrafts } from "@/lib/platform/imports/records/end";
import { type Holding, holding, searched } from "./holding";
import type { Person } from "./person";
import { ERASED_NAME } from "./words";

const isNamedIn = (person: Person, text: string) => person.isIn(text) || person.names(text);

/** What imports keep of the files that they read. */
export const IMPORTS: Holding[] = [
  { name: "import_files", read: async () => [], erase: (tx, person) => discardDrafts(tx, person.customer) },
  holding(fileImports, {
    exported: false,
    where: (person, tx) =>
      searched(tx, fileImports, ownedBy(fileImports, person.customer), ({ name }) => isNamedIn(person, name)),
    erase: ({ name }, { scrub }) => ({ name: scrub(name) }),
  }),
  holding(importRows, {
    // What these say is in their records, and a row with no customer may be a namesake's.
    exported: false,
    async where(person, tx) {
      const { importId, line, name, reference, notes, value, customerId } = importRows;
      const kept = inArray(
        importId,
        tx.select({ id: fileImports.id }).from(fileImports).where(ownedBy(fileImports, person.customer)),
      );
      const text = sql<string>`concat_ws(' ', ${name}, ${reference}, array_to_string(${notes}, ' '), ${value})`;
      // Another customer's row can name them too, as the holder of an invoice's number.
      const unsure = or(isNull(customerId), eq(importRows.outcome, "differs"));
      const loose = await tx.select({ importId, line, text }).from(importRows).where(and(kept, unsure));
      const named = loose
        .filter((row) => isNamedIn(person, row.text))
        .map((row) => and(eq(importId, row.importId), eq(line, row.line)));
      return and(kept, or(person.owns(customerId), ...named));
    },
    key: ["importId", "line"],
    erase: ({ value, outcome }) => ({
      name: ERASED_NAME,
      reference: ERASED,
      notes: [],
      value: null,
      outcome: value ? "left_out" : outcome,
    }),
  }),
];
