import { posix } from "node:path";
import type { Sheet } from "@/lib/base/types/imports";
import { Refusal } from "../limits";
import { damaged, openArchive } from "./archive";
import { type Book, readRows } from "./cells";
import { readFormats } from "./formats";
import { readStrings } from "./strings";
import { Tally } from "./tally";
import { isTrue, walkIndex } from "./xml";

const MAX_SHEETS = 250;

/** The visible sheets that hold something. */
export async function readWorkbook(bytes: Buffer): Promise<Sheet[]> {
  const read = await openArchive(bytes);
  const workbook = read("xl/workbook.xml");
  if (!workbook) throw new Refusal("It is a ZIP archive, or a workbook such as .ods or .xlsb. Save it as xlsx or CSV.");

  // Parts are found by id (sheets) and by kind (strings and styles).
  const paths = new Map<string | undefined, string>();
  await walkIndex(read("xl/_rels/workbook.xml.rels"), (tag, attribute) => {
    if (tag !== "Relationship") return;
    const path = posix.resolve("/xl", attribute("Target") ?? "").slice(1);
    paths.set(attribute("Id"), path).set(posix.basename(attribute("Type") ?? ""), path);
  });
  const book: Book = {
    strings: await readStrings(read(paths.get("sharedStrings") ?? "xl/sharedStrings.xml")),
    formats: await readFormats(read(paths.get("styles") ?? "xl/styles.xml")),
    from1904: false,
    tally: new Tally(),
  };

  const visible: { name: string; path: string }[] = [];
  await walkIndex(workbook, (tag, attribute) => {
    if (tag === "workbookPr" && isTrue(attribute("date1904"))) book.from1904 = true;
    if (tag !== "sheet" || (attribute("state") ?? "visible") !== "visible") return;
    const name = (attribute("name") ?? "").slice(0, 100).replace(/[\p{Cc}\p{Cs}]/gu, " ");
    if (visible.push({ name, path: paths.get(attribute("id")) ?? "" }) > MAX_SHEETS)
      throw new Refusal(`It has more than ${MAX_SHEETS} sheets. Copy the one that is meant to a new workbook.`);
  });

  const sheets: Sheet[] = [];
  for (const { name, path } of visible) {
    const rows = await readRows(read(path) ?? damaged(), book);
    if (rows.length > 0) sheets.push({ name, rows, openEnded: false });
  }
  if (sheets.length === 0) throw new Refusal("It is empty.");
  return sheets;
}
