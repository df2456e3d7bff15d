import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import { type Entry, fromBuffer, type Options, type ZipFile } from "yauzl";
import { decodeText } from "@/lib/input/decode";
import { MAX_UNPACKED_BYTES, Refusal } from "../limits";

export const DAMAGED = "The workbook is damaged or cut short. Save it again.";

/** A part's text by its path. A part that is not there is empty. */
export type ReadPart = (path: string) => Promise<string>;

/** Declared sizes are added up before anything is inflated, and yauzl stops a part that outgrows its own. */
export async function openArchive(bytes: Buffer): Promise<ReadPart> {
  const zip = await promisify<Buffer, Options, ZipFile>(fromBuffer)(bytes, { lazyEntries: true }).catch(damaged);
  if (zip.entryCount > 10_000) throw new Refusal("It has too many parts to be a workbook.");
  const entries = new Map<string, Entry>();
  await new Promise((resolve, reject) => {
    zip.on("entry", (entry: Entry) => {
      entries.set(entry.fileName.toLowerCase(), entry);
      zip.readEntry();
    });
    zip.on("end", resolve).on("error", reject).readEntry();
  }).catch(damaged);

  const all = [...entries.values()];
  if (all.some((entry) => entry.isEncrypted())) throw new Refusal("It is encrypted. Save a copy without the password.");
  if (all.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > MAX_UNPACKED_BYTES) {
    throw new Refusal("It unpacks to more than 150 MB. Copy the rows to a new workbook, or save them as CSV.");
  }

  return async (path) => {
    const entry = entries.get(path.toLowerCase());
    if (!entry) return "";
    // Each part is inflated once, so that naming one many times does not get round the limit.
    entries.delete(path.toLowerCase());
    const content = await new Promise<Buffer>((resolve, reject) => {
      zip.openReadStream(entry, (error, stream) => (error ? reject(error) : resolve(buffer(stream))));
    }).catch(damaged);
    return crc32(content) === entry.crc32 ? decodeText(content) : damaged();
  };
}

function damaged(): never {
  throw new Refusal(DAMAGED);
}
