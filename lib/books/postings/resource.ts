import { ACCOUNT_NAMES, RULES } from "@/lib/ledger/rules";
import { day, money, text, time } from "@/lib/platform/exports/columns";
import type { ListResource } from "@/lib/platform/resources/types";
import { type ListedPosting, listPostings } from "./list";
import { POSTINGS_PATH } from "./rules";

export const postingResource: ListResource<ListedPosting> = {
  title: "Postings",
  path: POSTINGS_PATH,
  permission: "ledger.read",
  menu: true,
  list: listPostings,
  columns: [
    text("Id", (row) => row.id),
    day("Booked on", (row) => row.day),
    time("Happened", (row) => row.happenedAt),
    money("Amount", (row) => row.effect),
    text("Kind", (row) => RULES[row.kind].label),
    text("Debit", (row) => ACCOUNT_NAMES[row.debit]),
    text("Credit", (row) => ACCOUNT_NAMES[row.credit]),
    text("Reference", (row) => row.source.reference),
    text("Name", (row) => row.source.partyName),
    text("Source", (row) => row.sourceId),
    text("Corrects", (row) => row.reversalOf),
    text("Connection", (row) => row.connectionId),
    time("Recorded", (row) => row.recordedAt),
  ],
};
