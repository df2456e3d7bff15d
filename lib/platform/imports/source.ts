import { z } from "zod";
import { invalidField } from "@/lib/base/errors";
import { line, optional } from "@/lib/base/input/fields";
import { MAX_BYTES, TOO_LARGE } from "./limits";

/** What a form that takes a file or pasted rows sends. */
export const sourceFields = {
  name: optional(line("a file's name", 255)),
  /** One of the next two. */
  file: z.instanceof(Blob, { error: "Choose a file." }).optional(),
  text: optional(z.string("Paste rows from a spreadsheet.")),
};

export const PASTED = "Pasted rows";

export async function sourceBytes(file: Blob | undefined, text: string | undefined): Promise<Buffer> {
  if (file && text) throw invalidField("text", "Choose a file or paste rows, not both.");
  const source = file ?? (text && new Blob([text]));
  if (!source) throw invalidField("file", "Choose a file, or paste rows below.");
  if (source.size > MAX_BYTES) throw invalidField(file ? "file" : "text", TOO_LARGE);
  return Buffer.from(await source.arrayBuffer());
}
