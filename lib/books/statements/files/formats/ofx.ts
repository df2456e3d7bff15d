import type { Parsed } from "@/lib/base/types/imports";
import { withoutEntities } from "@/lib/platform/imports/entities";
import { CELL_TOO_LONG, MAX_CELL_LENGTH, MAX_ROWS, Refusal, TOO_MANY_ROWS } from "@/lib/platform/imports/limits";
import { cleanText } from "@/lib/platform/imports/text";
import { assemble, Sections } from "./assemble";
import { centsOf, cutShort, type Format, foreignLine, isForeign, lineCounter, requireRand, wordingOf } from "./format";

type Tags = Record<string, string>;

interface Scan {
  transactions: { row: number; pending: boolean; tags: Tags }[];
  ledger: Tags;
  /** The first two that differ. */
  accounts: Set<string>;
  namesCurrency: boolean;
}

/** The tags that are read, of a transaction or of the closing balance. */
const KEPT = new Set("DTPOSTED TRNAMT TRNTYPE NAME MEMO REFNUM CHECKNUM FITID CURRENCY BALAMT".split(" "));
const ENDS = new Set(["/STMTTRN", "/STMTTRNP", "/BANKTRANLIST", "/BANKTRANLISTP", "/LEDGERBAL"]);

export const ofx: Format = {
  name: "OFX",
  recognises: (head) => /OFXHEADER|<OFX[\s>]/i.test(head.slice(0, 2000)),
  read(text, choices) {
    if (!/<\/OFX>/i.test(text)) throw cutShort("</OFX>");
    const { transactions, ledger, accounts, namesCurrency } = scan(text);
    const sections = new Sections();
    for (const account of accounts) sections.start().account = account;
    const section = sections.start();
    const hasMinus = transactions.some(({ tags }) => tags.TRNAMT?.startsWith("-"));
    for (const { row, pending, tags } of transactions) {
      sections.add(section, {
        row,
        pending,
        date: spell(tags.DTPOSTED ?? ""),
        amount: amountOf(tags, hasMinus),
        description: wordingOf([tags.NAME, tags.MEMO]),
        reference: tags.REFNUM || tags.CHECKNUM,
        bankId: tags.FITID,
      });
    }
    const statement = assemble(sections, choices);
    if (!namesCurrency) statement.warnings.push("It names no currency, so its amounts were read as rand.");
    // With no opening balance, this proves nothing.
    const closing = centsOf(ledger.BALAMT ?? "");
    return { ...statement, closing: "value" in closing ? closing.value : null };
  },
};

function amountOf({ TRNAMT = "", TRNTYPE, CURRENCY }: Tags, hasMinus: boolean): Parsed<number> {
  if (isForeign(CURRENCY)) return foreignLine(CURRENCY);
  const cents = centsOf(TRNAMT);
  const unsigned = !hasMinus && TRNTYPE === "DEBIT" && "value" in cents && cents.value > 0;
  return unsigned ? { error: "This debit has no minus sign. Download the statement as CSV." } : cents;
}

/** OFX 1 is SGML, whose values have no closing tags, and OFX 2 is XML. Reading from tag to tag serves both. */
function scan(text: string): Scan {
  const found: Scan = { transactions: [], ledger: {}, accounts: new Set(), namesCurrency: false };
  const lineAt = lineCounter(text);
  let open: Tags | null = null;
  let converted = false;

  for (const match of text.matchAll(/<(\/?[\w.]{1,100})>(?:\s*<!\[CDATA\[(.*?)(\]\]>|$)|([^<]*))/gs)) {
    const row = lineAt(match.index);
    const [, name = "", verbatim, ending, escaped = ""] = match;
    if (ending === "") throw cutShort(`]]> for line ${row}`);
    const written = verbatim ?? escaped.trim();
    if (written.length > MAX_CELL_LENGTH) throw new Refusal(CELL_TOO_LONG);
    const tag = name.toUpperCase();
    const value = cleanText(verbatim ?? withoutEntities(written));
    // Under ORIGCURRENCY the amount is in the statement's currency already. Under CURRENCY it is not.
    if (tag === "CURRENCY" || tag === "ORIGCURRENCY") converted = tag === "ORIGCURRENCY";

    if (tag === "STMTTRN" || tag === "STMTTRNP") {
      open = {};
      converted = false;
      const transaction = { row, pending: tag === "STMTTRNP", tags: open };
      if (found.transactions.push(transaction) > MAX_ROWS) throw new Refusal(TOO_MANY_ROWS);
    } else if (tag === "LEDGERBAL") open = found.ledger;
    else if (ENDS.has(tag)) open = null;
    else if (!value) continue;
    else if (tag === "CURDEF") {
      requireRand(value);
      found.namesCurrency = true;
    } else if (open && tag === "CURSYM" && !converted) open.CURRENCY = value;
    else if (open && KEPT.has(tag)) open[tag] ??= value;
    else if (!open && tag === "ACCTID" && found.accounts.size < 2) found.accounts.add(value);
  }
  return found;
}

/** The day as the bank wrote it, unless the time is marked as UTC. */
function spell(posted: string): string {
  const utc = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)[\d.]*\[[+-]?0+(:\w+)?\]$/;
  return utc.test(posted) ? posted.replace(utc, "$1-$2-$3T$4:$5Z") : posted.replace(/^(\d{8}).*/, "$1");
}
