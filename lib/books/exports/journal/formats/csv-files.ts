import { stringify } from "csv-stringify/sync";
import type { Content } from "@/lib/platform/exports/download";
import { streamZip } from "@/lib/platform/exports/zip";
import type { Entries, Entry } from "../entry";
import type { Layout } from "./layouts";

interface Parts {
  name: string;
  count: number;
  perFile: number | undefined;
  madeAt: Date;
}

/** One CSV file, or a zip of several. No entry is split, so each balances by itself. */
export function csvFiles(layout: Layout, entries: Entries, { name, count, perFile, madeAt }: Parts): Content {
  // No byte-order mark: it would become part of the first heading.
  const write = (part: Entry[]) =>
    stringify([layout.header, ...part.flatMap(layout.lines)], { record_delimiter: "\r\n", quoted_match: ";" });

  async function* files(): AsyncGenerator<[path: string, content: string]> {
    let [part, number]: [Entry[], number] = [[], 0];
    const path = () => `${name}-part-${String(++number).padStart(String(count).length, "0")}-of-${count}.csv`;
    for await (const batch of entries) {
      for (const entry of batch) {
        if (part.push(entry) !== perFile) continue;
        yield [path(), write(part)];
        part = [];
      }
    }
    if (part.length > 0) yield [path(), write(part)];
  }

  async function* only(): AsyncGenerator<Uint8Array> {
    for await (const [, content] of files()) yield Buffer.from(content);
  }

  return count > 1
    ? { label: "zip", ending: "zip", contentType: "application/zip", chunks: streamZip(files(), madeAt) }
    : { label: "CSV", ending: "csv", contentType: "text/csv; charset=utf-8", chunks: only() };
}
