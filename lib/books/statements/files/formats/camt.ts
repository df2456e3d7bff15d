import type { Parsed } from "@/lib/base/types/imports";
import { Refusal } from "@/lib/platform/imports/limits";
import { assemble, type Balance, type Item, type Section, Sections, type Total } from "./assemble";
import { centsOf, type Format, foreignLine, isForeign, requireRand, signed, wordingOf } from "./format";
import { eachRecord, type XmlRecord } from "./xml-records";

const NOT_POSTED = ["PDNG", "FUTR", "INFO"];
const TOTALS = { TtlNtries: "lines", TtlCdtNtries: "credits", TtlDbtNtries: "debits" } as const;
const DETAIL = "NtryDtls/TxDtls";

/** ISO 20022's statement. Its versions moved a few elements, so some are looked for in two places. */
export const camt: Format = {
  name: "CAMT.053",
  recognises: (head) => /<([\w.-]{1,40}:)?BkToCstmr|<[^<]{1,400}xsd:camt\.05[234]/.test(head),
  read(text, choices) {
    if (!text.includes("BkToCstmrStmt") && /BkToCstmr(AcctRpt|DbtCdt)/.test(text))
      throw new Refusal("It is a CAMT.052 or CAMT.054, not a statement. Download the CAMT.053 statement instead.");
    const sections = new Sections();
    let section: Section | undefined;
    eachRecord(text, ["Stmt", "Bal", "TxsSummry", "Ntry"], (record) => {
      section ??= sections.start();
      if (record.name === "Ntry") sections.add(section, itemOf(record));
      else if (record.name === "Bal") placeBalance(section, record);
      else if (record.name === "TxsSummry") section.totals = totalsOf(record);
      else {
        requireRand(first(record, "Acct/Ccy"));
        section.account = first(record, "Acct/Id/IBAN", "Acct/Id/Othr/Id", "Acct/Id/PrtryAcct/Id");
        section = undefined;
      }
    });
    return assemble(sections, choices);
  },
};

function first({ texts }: XmlRecord, ...paths: string[]): string | undefined {
  return paths.map((path) => texts.get(path)?.[0]).find(Boolean);
}

/** The mark gives the direction in which the balance moved. That holds for a reversal too. */
function amountOf(record: XmlRecord, amount = "Amt", mark = "CdtDbtInd"): Parsed<number> {
  const direction = first(record, mark);
  if (direction !== "CRDT" && direction !== "DBIT") return { error: "It is marked neither CRDT nor DBIT." };
  const cents = centsOf(first(record, amount) ?? "");
  if ("error" in cents || cents.value >= 0) return signed(cents, direction === "DBIT");
  return direction === "DBIT" ? cents : { error: "It is marked CRDT, but has a minus sign." };
}

function stated(what: string, { row }: XmlRecord, cents: Parsed<number>): number {
  if ("error" in cents) throw new Refusal(`The ${what} in line ${row} is unclear. ${cents.error}`);
  return cents.value;
}

/** Available balances count money that is not posted, so only the booked ones prove anything. */
function placeBalance(section: Section, record: XmlRecord): void {
  const type = first(record, "Tp/CdOrPrtry/Cd", "Tp/CdOrPrtry/Prtry", "Tp/Cd") ?? "";
  if (!["OPBD", "PRCD", "CLBD", "ITBD"].includes(type)) return;
  requireRand(first(record, "Amt/Ccy"));
  const day = first(record, "Dt/Dt", "Dt/DtTm")?.slice(0, 10) ?? "";
  const balance: Balance = { row: record.row, day, cents: stated("balance", record, amountOf(record)) };
  if (type === "CLBD") section.closing = balance;
  // A page of a long statement may open or close with an interim balance.
  else if (type === "ITBD") section[section.opening ? "closing" : "opening"] ??= balance;
  else if (type === "OPBD" || !section.opening) section.opening = balance;
}

function totalsOf(record: XmlRecord): Total[] {
  return Object.entries(TOTALS).map(([group, of]) => {
    const [count, sum] = [first(record, `${group}/NbOfNtries`), first(record, `${group}/Sum`)];
    if (count && !/^\d{1,15}$/.test(count)) throw new Refusal(`The count in line ${record.row} is not a number.`);
    const net = [
      [`${group}/TtlNetNtry/Amt`, `${group}/TtlNetNtry/CdtDbtInd`],
      [`${group}/TtlNetNtryAmt`, `${group}/CdtDbtInd`],
    ].find((paths) => paths.every((path) => record.texts.has(path)));
    return {
      row: record.row,
      of,
      count: count ? Number(count) : undefined,
      sum: sum ? Math.abs(stated("total", record, centsOf(sum))) : undefined,
      net: net && stated("total", record, amountOf(record, ...net)),
    };
  });
}

/** A batch stays one line, as it is in the bank's other formats. */
function itemOf(record: XmlRecord): Item {
  const currency = first(record, "Amt/Ccy");
  const date = first(record, "BookgDt/Dt", "BookgDt/DtTm", "ValDt/Dt", "ValDt/DtTm") ?? "";
  const reversal = ["true", "1"].includes(first(record, "RvslInd") ?? "");
  const batch = Number(first(record, "NtryDtls/Btch/NbOfTxs") ?? record.texts.get(DETAIL)?.length) > 1;
  const details = batch ? ["Batch", first(record, "NtryDtls/Btch/PmtInfId")] : detailsOf(record, reversal);
  const reference = batch ? undefined : first(record, `${DETAIL}/Refs/EndToEndId`);
  return {
    row: record.row,
    pending: NOT_POSTED.includes(first(record, "Sts", "Sts/Cd", "Sts/Prtry") ?? ""),
    date: date.replace(/^([\d-]{10})(Z|[+-]\d\d:\d\d)$/, "$1"),
    amount: isForeign(currency) ? foreignLine(currency) : amountOf(record),
    description: wordingOf([reversal ? "Reversal" : "", first(record, "AddtlNtryInf"), ...details]),
    reference: reference === "NOTPROVIDED" ? undefined : reference,
    bankId: first(record, "AcctSvcrRef", "NtryRef"),
  };
}

/** The other party, and what they were told. A reversal keeps the parties of what it takes back. */
function detailsOf(record: XmlRecord, reversal: boolean): (string | undefined)[] {
  const party = `${DETAIL}/RltdPties/${(first(record, "CdtDbtInd") === "DBIT") === reversal ? "Dbtr" : "Cdtr"}`;
  const told = ["RmtInf/Ustrd", "RmtInf/Strd/CdtrRefInf/Ref", "AddtlTxInf"];
  return [
    first(record, `${party}/Nm`, `${party}/Pty/Nm`),
    ...told.map((path) => record.texts.get(`${DETAIL}/${path}`)?.join(" ")),
  ];
}
