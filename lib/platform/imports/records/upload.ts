import { z } from "zod";
import { fileImports } from "@/db/schema/file-imports";
import { DAY, fromNow } from "@/lib/base/clock";
import { sha256 } from "@/lib/base/crypto/hash";
import { idempotencyKey } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import type { Download } from "@/lib/base/types/exports";
import { IMPORT_KINDS } from "@/lib/base/types/imports";
import { authorize, type Context } from "@/lib/platform/access/context";
import { newRow } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { formatField } from "@/lib/platform/exports/download";
import { createOnce } from "@/lib/platform/idempotency/once";
import { blankFile } from "../blank";
import { PASTED, sourceBytes, sourceFields } from "../source";
import { importerOf } from "./importer";
import { NO_ROWS } from "./load";
import { readForPreview } from "./preview";
import { DRAFT_DAYS } from "./rules";
import { IMPORT_KIND_WORDS } from "./words";

const ofKind = z.object({ kind: z.enum(IMPORT_KINDS, "Choose what the file holds.") });
const schema = ofKind.extend({ idempotencyKey, ...sourceFields });

/** Makes a draft of a file or of pasted rows. Whatever is wrong inside it is shown on the draft. */
export async function uploadImport(ctx: Context, raw: unknown): Promise<{ id: string }> {
  const { file, text, name = PASTED, ...input } = parseInput(schema, raw);
  const { kind } = input;
  const importer = importerOf(kind);
  authorize(ctx, importer.permission);
  const bytes = await sourceBytes(file, text);
  const request = { ...input, content: sha256(bytes) };
  const store = await readForPreview(ctx, importer, bytes, {});

  return createOnce(ctx, "fileImport", request, async (tx, id) => {
    const draft = { id, kind, name, status: "draft", version: "", inBooks: false, totals: NO_ROWS } as const;
    await tx.insert(fileImports).values({ ...newRow("fileImport", ctx), ...draft, dueAt: fromNow(DRAFT_DAYS * DAY) });
    await store(tx, id);
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "fileImport.created",
      summary: `A file of ${kind} was uploaded`,
    });
  });
}

export function blankImport(ctx: Context, query: unknown): Download {
  const { kind, format } = parseInput(ofKind.extend({ format: formatField }), query);
  const { permission, blank } = importerOf(kind);
  authorize(ctx, permission);
  return blankFile(ctx, IMPORT_KIND_WORDS[kind].title, blank, format);
}
