import { posix } from "node:path";
import { Refusal } from "../limits";
import type { Sheet } from "../types";
import { DAMAGED, openArchive } from "./archive";
import { type Book, readRows, readStrings } from "./cells";
import { readFormats } from "./formats";
import { isTrue, walk } from "./xml";

/** The visible sheets that hold something. */
export async function readWorkbook(bytes: Buffer): Promise<Sheet[]> {
  const read = await openArchive(bytes);
  const workbook = await read("xl/workbook.xml");
  if (!workbook) throw new Refusal("It is a ZIP archive, or a workbook such as .ods or .xlsb. Save it as xlsx or CSV.");

  // Parts are found by id (sheets) and by kind (strings and styles).
  const paths = new Map<string | undefined, string>();
  walk(await read("xl/_rels/workbook.xml.rels"), {
    open(tag, attribute) {
      if (tag !== "Relationship") return;
      const path = posix.resolve("/xl", attribute("Target") ?? "").slice(1);
      paths.set(attribute("Id"), path).set(posix.basename(attribute("Type") ?? ""), path);
    },
  });
  const book: Book = {
    strings: readStrings(await read(paths.get("sharedStrings") ?? "xl/sharedStrings.xml")),
    formats: readFormats(await read(paths.get("styles") ?? "xl/styles.xml")),
    from1904: false,
  };

  const visible: { name: string; path: string }[] = [];
  walk(workbook, {
    open(tag, attribute) {
      if (tag === "workbookPr" && isTrue(attribute("date1904"))) book.from1904 = true;
      if (tag !== "sheet" || (attribute("state") ?? "visible") !== "visible") return;
      visible.push({ name: attribute("name") ?? "", path: paths.get(attribute("id")) ?? "" });
    },
  });

  const sheets: Sheet[] = [];
  for (const { name, path } of visible) {
    const xml = await read(path);
    if (!xml) throw new Refusal(DAMAGED);
    const rows = readRows(xml, book);
    if (rows.length > 0) sheets.push({ name, rows, openEnded: false });
  }
  if (sheets.length === 0) throw new Refusal("It is empty.");
  return sheets;
}
