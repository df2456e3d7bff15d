import { buffer } from "node:stream/consumers";
import { ZipFile } from "yazl";

export const textCell = (text: string) =>
  `<c t="inlineStr"><is><t>${text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</t></is></c>`;

export const textRow = (cells: string[]) => `<row>${cells.map(textCell).join("")}</row>`;

export const sheetOf = (rows: string) => `<worksheet><sheetData>${rows}</sheetData></worksheet>`;

/** The parts of a workbook with these sheets, by path. */
export function partsOf(...sheets: (string | Buffer)[]): Record<string, string | Buffer> {
  const each = (write: (n: number) => string) => sheets.map((_, index) => write(index + 1)).join("");
  return {
    "xl/workbook.xml": `<workbook><sheets>${each((n) => `<sheet name="S${n}" r:id="r${n}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((n) => `<Relationship Id="r${n}" Target="${n}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(sheets.map((sheet, index) => [`xl/${index + 1}.xml`, sheet])),
  };
}

export function zipOf(parts: Record<string, string | Buffer>): Promise<Buffer> {
  const zip = new ZipFile();
  for (const [path, content] of Object.entries(parts))
    zip.addBuffer(Buffer.from(content), path, { compressionLevel: 1, mtime: new Date(2026, 0, 1) });
  zip.end();
  return buffer(zip.outputStream);
}
