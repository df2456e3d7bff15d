import type { CellType } from "@/lib/base/types/exports";

const PROLOG = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml";

export const XLSX_TYPE = `${TYPES}.sheet`;

/** Places in `cellXfs` below. */
export const STYLES: Record<CellType | "header", number> = { count: 0, text: 1, amount: 2, time: 3, day: 4, header: 5 };

// 49 and 4 are built in: text, and #,##0.00.
const STYLE_SHEET = `<styleSheet xmlns="${MAIN}">
<numFmts count="2"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/><numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="6">${[0, 49, 4, 164, 165].map((format) => style(format, 0)).join("")}${style(49, 1)}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

function style(format: number, font: number): string {
  return `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
}

/** A sheet up to its first row, which stays in view. */
export function sheetStart(columns: { width: number; type: CellType }[]): string {
  const pane = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  // With a column's style, what is typed into it later keeps its leading zeros too.
  const cols = columns.map(
    ({ width, type }, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${width}" style="${STYLES[type]}" customWidth="1"/>`,
  );
  return `${PROLOG}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews><cols>${cols.join("")}</cols><sheetData>`;
}

export const SHEET_END = "</sheetData></worksheet>";

export const sheetPath = (number: number): string => `worksheets/sheet${number}.xml`;

function relationships(targets: [type: string, target: string][]): string {
  const lines = targets.map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${lines.join("")}</Relationships>`;
}

/** Every file of a workbook but its sheets, by path. */
export function workbookParts(title: string, sheetCount: number): [path: string, xml: string][] {
  const numbers = Array.from({ length: sheetCount }, (_, at) => at + 1);
  // Excel allows a name 31 characters, and few signs.
  const name = title.replace(/[^\w -]/g, "").slice(0, 27);
  const sheets = numbers.map((n) => `<sheet name="${n > 1 ? `${name} ${n}` : name}" sheetId="${n}" r:id="rId${n}"/>`);
  const override = (path: string, type: string) =>
    `<Override PartName="/xl/${path}" ContentType="${TYPES}.${type}+xml"/>`;
  const types = [
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    override("workbook.xml", "sheet.main"),
    override("styles.xml", "styles"),
    ...numbers.map((n) => override(sheetPath(n), "worksheet")),
  ];
  return Object.entries({
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">${types.join("")}</Types>`,
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...numbers.map((n): [string, string] => ["worksheet", sheetPath(n)]),
      ["styles", "styles.xml"],
    ]),
    "xl/styles.xml": STYLE_SHEET,
  }).map(([path, xml]) => [path, PROLOG + xml]);
}
