import { readCsv } from "@/lib/base/files/csv";
import type { Unreadable } from "@/lib/base/files/types";
import { type IncomingFile, readIncoming } from "@/lib/providers/stitch/files/incoming";
import { BadFile } from "@/lib/providers/stitch/files/sections";

/** A reply or an output, from its bytes. Throws `BadFile`. */
export function parseFile(bytes: Uint8Array): IncomingFile {
  const csv = readCsv(bytes);
  if ("error" in csv) throw new BadFile(csv.error);
  return readIncoming(csv);
}

/** The same for a reader process, from which only plain data comes back. */
export function parseOrRefuse(bytes: Uint8Array): IncomingFile | Unreadable {
  try {
    return parseFile(bytes);
  } catch (error) {
    if (!(error instanceof BadFile)) throw error;
    return { error: error.message };
  }
}
