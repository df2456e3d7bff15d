import type { JournalExport } from "@/db/schema/journal";
import { CURRENCY, toQuantity } from "@/lib/base/money/format";
import type { Account } from "@/lib/base/types/ledger";
import type { Content } from "@/lib/platform/exports/download";
import { debitTo, type Entries, type Entry, inFull, oneLine, shortId } from "../entry";

const HEADER = [
  "OFXHEADER:100",
  "DATA:OFXSGML",
  "VERSION:102",
  "SECURITY:NONE",
  "ENCODING:USASCII",
  "CHARSET:1252",
  "COMPRESSION:NONE",
  "OLDFILEUID:NONE",
  "NEWFILEUID:NONE",
  "",
];

const OK = ["<STATUS>", "<CODE>0", "<SEVERITY>INFO", "</STATUS>"];

const date = (day: string) => day.replaceAll("-", "");

/** In ASCII, which reads the same whatever the program takes the file's encoding to be. */
function text(typed: string, length: number): string {
  const ascii = oneLine(typed)
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^ -~]/gu, "?");
  return ascii.slice(0, length).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

const bytes = (lines: string[]) => Buffer.from(lines.map((line) => `${line}\r\n`).join(""));

/** One account's postings, as a bank's statement in OFX 1.0.2. */
export function ofxStatement(entries: Entries, account: Account, record: JournalExport): Content {
  const transaction = (entry: Entry) => [
    "<STMTTRN>",
    `<TRNTYPE>${entry.debit === account ? "CREDIT" : "DEBIT"}`,
    `<DTPOSTED>${date(entry.day)}`,
    `<TRNAMT>${toQuantity(debitTo(account, entry))}`,
    `<FITID>${shortId(entry)}`,
    ...(entry.party ? [`<NAME>${text(entry.party, 32)}`] : []),
    `<MEMO>${text(inFull(entry), 255)}`,
    "</STMTTRN>",
  ];

  async function* chunks(): AsyncGenerator<Uint8Array> {
    const [first, last] = [date(record.firstDay), date(record.lastDay)];
    const made = record.createdAt.toISOString().replace(/\D/g, "").slice(0, 14);
    yield bytes([
      ...HEADER,
      ...["<OFX>", "<SIGNONMSGSRSV1>", "<SONRS>", ...OK, `<DTSERVER>${made}`, "<LANGUAGE>ENG", "</SONRS>"],
      ...["</SIGNONMSGSRSV1>", "<BANKMSGSRSV1>", "<STMTTRNRS>", `<TRNUID>${record.id}`, ...OK, "<STMTRS>"],
      ...[`<CURDEF>${CURRENCY}`, "<BANKACCTFROM>", "<BANKID>PAYDESK", `<ACCTID>${account}`, "<ACCTTYPE>CHECKING"],
      ...["</BANKACCTFROM>", "<BANKTRANLIST>", `<DTSTART>${first}`, `<DTEND>${last}`],
    ]);
    for await (const batch of entries) yield bytes(batch.flatMap(transaction));
    yield bytes([
      ...["</BANKTRANLIST>", "<LEDGERBAL>", `<BALAMT>${toQuantity(record.balance ?? 0)}`, `<DTASOF>${last}`],
      ...["</LEDGERBAL>", "</STMTRS>", "</STMTTRNRS>", "</BANKMSGSRSV1>", "</OFX>"],
    ]);
  }
  return { label: "OFX", ending: "ofx", contentType: "application/x-ofx", chunks: chunks() };
}
