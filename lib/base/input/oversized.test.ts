import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { bundled } from "@/test/programs";
import { partsOf, sheetOf, textRow, zipOf } from "@/test/workbook";

const MB = 2 ** 20;
const HEAP_MEGABYTES = 384;
/** Buffers lie outside the heap, so the whole process is held to a figure too. */
const PROCESS_MEGABYTES = 600;

async function readCapped(reader, source) {
  const args = [`--max-old-space-size=${HEAP_MEGABYTES}`, await bundled("test/oversized/read.ts"), reader, source];
  const { outcome, megabytes, seconds } = JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
  if (process.env.SHOW_COST) console.log(`${seconds} s, ${megabytes} MB: ${expect.getState().currentTestName}`);
  expect(megabytes).toBeLessThan(PROCESS_MEGABYTES);
  return outcome;
}

/** `unit` as often as fits in so many megabytes, between a head and a tail. */
function filled(megabytes, unit, head = "", tail = "") {
  const size = Buffer.byteLength(unit);
  const middle = Buffer.alloc(Math.floor((megabytes * MB) / size) * size, unit);
  return Buffer.concat([Buffer.from(head), middle, Buffer.from(tail)]);
}

const times = (count, write) => Array.from({ length: count }, (_, n) => write(n)).join("");
const HEADINGS = ["Name", "Bank", "Account number", "Amount", "Reference"];
const HEAD = `${HEADINGS.join()}\n`;
const payout = (n) => [`Sample ${n}`, "absa", String(4e9 + n), "10.00", `REF-${n}`];
const rowsOf = (megabytes, unit, head = "", tail = "") =>
  filled(megabytes, unit, `<worksheet><sheetData>${head}`, `${tail}</sheetData></worksheet>`);
const sheet = (...args) => zipOf(partsOf(rowsOf(...args)));
const withPart = (path, content, rows = textRow(HEADINGS)) => zipOf({ ...partsOf(sheetOf(rows)), [path]: content });
const ofx = (unit, head = "") => filled(19, unit, `<OFX>${head}`, "</OFX>");

const FILES = {
  payouts: [
    ["the most rows in CSV", () => HEAD + times(100_000, (n) => `${payout(n).join()}\n`), "100000 rows"],
    [
      "the most rows in a workbook",
      () => zipOf(partsOf(sheetOf(textRow(HEADINGS) + times(100_000, (n) => textRow(payout(n)))))),
      "100000 rows",
    ],
    ["one row above millions of bare separators", () => filled(19, ",,,,\r\n", `${HEAD}${payout(1)}\n`), "1 rows"],
    ["too many bytes", () => filled(21, "a"), "larger than 20 MB"],
    ["millions of rows", () => filled(8, "a\n"), "more than 100,000 rows"],
    ["millions of empty rows above one", () => filled(4, ",\n", "a,a\n", "a,a\n"), "more than 100,000 rows"],
    ["one row of millions of cells", () => filled(19, ",", HEAD, "a"), "more than 5,000,000 cells"],
    ["one endless cell", () => filled(19, "é ", HEAD), "longer than 100,000 characters"],
    ["bytes of no encoding", () => filled(19, Buffer.from([0xe9])), "longer than 100,000 characters"],
    ["UTF-32", () => filled(19, Buffer.from([0x16, 4, 0, 0])), "Save it as UTF-8"],
    ["a workbook that unpacks too far", () => sheet(151, " "), "more than 150 MB"],
    ["a sheet of millions of rows", () => sheet(140, "<row><c><v>1</v></c></row>"), "more than 100,000 rows"],
    ["a sheet of far-flung cells", () => sheet(140, '<row><c r="IV1"><v>1</v></c></row>'), "5,000,000 cells"],
    ["a sheet of full rows", () => sheet(140, `<row>${"<c><v>1.5</v></c>".repeat(200)}</row>`), "5,000,000 cells"],
    ["a sheet of one endless text", () => sheet(140, "ж", "<row><c><v>", "</v></c></row>"), "32,767 characters"],
    [
      "a cell of endless runs",
      () => sheet(140, "<r><t>a</t></r>", "<row><c><is>", "</is></c></row>"),
      "32,767 characters",
    ],
    ["a sheet of one endless comment", () => sheet(140, "<a/>", "<!--", "-->"), "32,767 characters"],
    ["endless nesting", () => sheet(140, "<a>"), "damaged"],
    [
      "many sheets that are each within the limit",
      () => zipOf(partsOf(...Array(50).fill(rowsOf(2.4, "<row><c><v>1</v></c></row>")))),
      "more than 500,000 rows",
    ],
    ["thousands of sheets", () => zipOf(partsOf(...Array(2000).fill(sheetOf(textRow(["a"]))))), "250 sheets"],
    [
      "millions of shared strings",
      () => withPart("xl/sharedStrings.xml", filled(140, "<si/>", "<sst>", "</sst>")),
      "5,000,000 cells",
    ],
    [
      "one long shared string in every cell",
      () =>
        withPart(
          "xl/sharedStrings.xml",
          `<sst><si><t>${"é".repeat(32_000)}</t></si></sst>`,
          '<row><c t="s"><v>0</v></c></row>'.repeat(100_000),
        ),
      "50,000,000 characters",
    ],
    ["millions of styles", () => withPart("xl/styles.xml", filled(140, "<xf/>", "<cellXfs>", "</cellXfs>")), "styles"],
    [
      "entities that define each other",
      () => {
        const entities = times(12, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`);
        const rows = textRow(HEADINGS) + textRow(payout(1)).replace("absa", "&e12;");
        return zipOf(partsOf(`<!DOCTYPE a [<!ENTITY e0 "a">${entities}]>${sheetOf(rows)}`));
      },
      '"&e12;" is not a bank',
    ],
  ],
  statement: [
    [
      "the most lines",
      () => `Date,Details,Amount\n${times(100_000, (n) => `2026-03-04,Sample ${n},-1.00\n`)}`,
      "100000 rows",
    ],
    ["millions of OFX transactions", () => ofx("<STMTTRN>"), "more than 100,000 rows"],
    ["one endless OFX value", () => ofx("é ", "<STMTTRN><NAME>"), "32,767 characters"],
    ["OFX sections that never close", () => ofx("<A><![CDATA["), "cut short"],
    ["millions of MT940 lines", () => filled(19, ":61:260304D1,\n", ":20:\n:60F:C260304ZAR0,\n"), "100,000 rows"],
    ["millions of elements in a CAMT entry", () => filled(19, "<A/>", "<BkToCstmrStmt><Stmt><Ntry>"), "cut short"],
  ],
  results: [
    ["millions of rows", () => filled(7.9, "D,6\n", "RECORD_TYPE,LINE\n"), "more than 100,000 rows"],
    [
      "thousands of columns",
      () => `RECORD_TYPE${times(9000, (n) => `,C${n}`)}\n${"D\n".repeat(20_000)}`,
      "more than 50 columns",
    ],
  ],
};

for (const [reader, cases] of Object.entries(FILES)) {
  test.each(cases)(`${reader}, under a memory cap: %s`, async (_name, make, expected) => {
    const folder = mkdtempSync(join(tmpdir(), "paydesk-oversized-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, "file"), await make());
    expect(await readCapped(reader, join(folder, "file"))).toContain(expected);
  });
}

const packed = (bytes) => gzipSync(bytes, { level: 1 });

test.each([
  ["a long list", () => packed(filled(31, `{"id":1,"note":"${"[".repeat(45)}"},`, "[", "{}]")), "507905 rows"],
  ["two gigabytes, compressed", () => Buffer.concat(Array(128).fill(packed(filled(16, " ")))), "over 32 MiB"],
  ["millions of empty objects", () => packed(filled(31, "{},", "[", "{}]")), "more than 3,000,000 values"],
  ["endless nesting", () => packed(Buffer.concat([filled(15, "["), filled(15, "]")])), "more than 64 levels"],
])("a provider's answer, under a memory cap: %s", async (_name, make, expected) => {
  const body = make();
  const server = createServer((_, response) => response.setHeader("content-encoding", "gzip").end(body));
  server.keepAliveTimeout = 0;
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, "127.0.0.1"), "listening");
  expect(await readCapped("reply", `http://127.0.0.1:${server.address().port}`)).toContain(expected);
});
