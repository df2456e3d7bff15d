import { sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { fileImports, importFiles, importRows } from "@/db/schema/file-imports";
import { seal } from "@/lib/base/crypto/seal";
import { randomText } from "@/lib/base/ids";
import { inParts } from "@/lib/base/parts";
import type { Choices, Layout, RowError } from "@/lib/base/types/imports";
import type { Context } from "@/lib/platform/access/context";
import { updateRow } from "@/lib/platform/rows";
import { sortErrors } from "../errors";
import { readWithMemory, rememberColumns } from "../remembered";
import { forgetRows } from "./end";
import type { Importer, Verdict } from "./importer";
import { totalsOf } from "./load";

/** Reads a file, which can take seconds, and gives the way to make it a locked draft's. */
export async function readForPreview(
  ctx: Context,
  importer: Importer,
  bytes: Buffer,
  choices: Choices<string>,
): Promise<(tx: Transaction, id: string) => Promise<void>> {
  const { kind } = importer;
  const reading = await readWithMemory(db(), ctx, kind, choices, (chosen) =>
    importer.read(ctx.actor.id, bytes, chosen),
  );
  const { faulty, problems } = await sortErrors(reading, inWords);
  const { layout, recognised = null } = reading;
  const inBooks = recognised !== null;

  return async (tx, id) => {
    if (choices.mapping && reading.rows.some(({ value }) => value)) await rememberColumns(tx, ctx, kind, layout);
    await forgetRows(tx, id);
    await tx.insert(importFiles).values({
      importId: id,
      sealedContent: seal([id, "content"], bytes.toString("base64")),
      layout: layout && shortened(layout),
      dateOrder: choices.dateOrder,
      problems,
      remarks: reading.warnings.map(plain),
    });

    const pass = importer.begin(tx, ctx, { inBooks });
    for await (const part of inParts(reading.rows)) {
      await pass.load(
        part.flatMap(({ value }) => value ?? []),
        false,
      );
      const rows = part.map(({ row, typed, value }) => {
        const { take, customerId, newCustomer, recordId, ...verdict }: Verdict = value
          ? pass.judge(value, row)
          : { outcome: "wrong", notes: faulty.get(row) ?? [] };
        take?.();
        const label = importer.label(typed);
        const shown = { name: verdict.name ?? short(label.name), reference: short(label.reference) };
        const ids = { import_id: id, line: row, customer_id: customerId, record_id: recordId };
        return { ...verdict, ...shown, ...ids, new_customer: Boolean(newCustomer), value: take && value };
      });
      await tx.execute(
        sql`insert into ${importRows} select * from json_populate_recordset(null::${importRows}, ${JSON.stringify(rows)}::json)`,
      );
    }
    await updateRow(tx, fileImports, id, {
      recognised,
      inBooks,
      totals: await totalsOf(tx, id),
      version: randomText(20),
    });
  };
}

/** A cell that was refused may hold what PostgreSQL cannot. */
function plain(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}]/gu, " ");
}

function short(text = ""): string {
  return plain(text.slice(0, 100));
}

function inWords({ column, message }: RowError): string {
  return plain(column ? `${column}: ${message}` : message);
}

function shortened(layout: Layout<string>): Layout<string> {
  const columns = layout.columns.map(({ header, samples }) => ({ header: short(header), samples: samples.map(short) }));
  return { ...layout, columns };
}
