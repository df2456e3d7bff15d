import { kindOf } from "@/lib/base/ids";
import { pathOf } from "@/lib/base/paths";
import type { Permission } from "@/lib/platform/access/permissions";
import { kindFor } from "@/lib/platform/resources/registry";
import type { Change, ChangeKind, Follows } from "./follows";

interface Shown {
  /** The other kinds that its list shows, or that change its rows with no event of their own. */
  list?: ChangeKind[];
  /** The kinds that its page shows without being given their ids: totals, and lists that can grow. */
  page?: ChangeKind[];
}

/** What a row of payments shows. Runs and settlements take payments in with no event on each. */
const PAYMENTS: ChangeKind[] = ["payment", "refund", "customer", "run", "file", "settlement"];

/**
 * A page follows less than everything only where this table says so: a list or a page that is left out follows every
 * change, and a change of a kind that is left out reaches every page.
 */
const SHOWN: Partial<Record<ChangeKind, Shown>> = {
  payment: {
    list: PAYMENTS,
    page: ["run", "file", "settlement", "terminal", "destination", "account", "linkRequest", "invoice"],
  },
  invoice: {
    list: ["customer", "payment", "refund", "deposit", "line", "approval"],
    page: ["payment", "card", "account"],
  },
  refund: { list: ["payment", "customer"], page: [] },
  payout: { list: ["refund", "batch", "float"], page: [] },
  batch: { list: ["payout", "refund"], page: ["batch", "payout", "refund", "float"] },
  beneficiary: { list: [], page: [] },
  customer: {
    list: ["invoice", "payment", "refund", "deposit", "line"],
    page: [
      "refund",
      "payout",
      "run",
      "file",
      "settlement",
      "linkRequest",
      "plan",
      "attention",
      "invoice",
      "deposit",
      "line",
    ],
  },
  account: { list: ["customer", "linkRequest"], page: [...PAYMENTS, "payout", "linkRequest"] },
  linkRequest: { list: ["customer", "account", "payment"], page: ["account"] },
  mandate: { list: ["debitOrder", "customer"], page: [...PAYMENTS, "invoice"] },
  debitOrder: { list: ["mandate", "customer"], page: [] },
  run: { list: [...PAYMENTS, "mandate", "attention"], page: ["file"] },
  file: { list: ["run"], page: ["run"] },
  subscription: { list: ["plan", "customer", "payment", "mandate"], page: [...PAYMENTS, "subscription", "mandate"] },
  plan: { list: ["subscription"], page: ["subscription", "customer", "payment"] },
  terminal: { page: PAYMENTS },
  destination: { list: [], page: PAYMENTS },
  settlement: { page: [...PAYMENTS, "deposit", "line"] },
  deposit: { list: ["settlement"], page: ["settlement", "invoice", "customer"] },
  line: { list: [] },
  webhook: { list: [], page: [] },
  attention: { list: [] },
  connection: { page: ["float", "webhook", "attention"] },
  alert: {},
  approval: {},
  card: {},
  endpoint: {},
  fileImport: {},
  float: {},
  import: {},
  view: {},
};

type Permissions = ReadonlySet<Permission>;

function ifReadable(permissions: Permissions, id = ""): string | null {
  const kind = kindFor(id);
  return kind && permissions.has(kind.permission) ? id : null;
}

/** An announcement, of an id or a bare kind, as a member may hear it. Null if every page must hear it. */
export function changeFor(permissions: Permissions, subject: string, parentId?: string): Change | null {
  const kind = subject === "float" ? subject : kindOf(subject);
  if (!kind || !SHOWN[kind]) return null;
  return { kind, id: ifReadable(permissions, subject), parentId: ifReadable(permissions, parentId) };
}

/** What the list at `path` follows, judged by a row. Nearly every page names a connection, or offers what one allows. */
export function followsOfList(path: string, rowId = ""): Follows | null {
  const kind = kindOf(rowId);
  const others = kind && SHOWN[kind]?.list;
  // Any other list of these rows, such as those behind a total, may take in other kinds.
  const itsOwn = pathOf(rowId) === "/" || pathOf(rowId).startsWith(`${path}/`);
  return others && itsOwn ? { kinds: [kind, ...others, "connection"] } : null;
}

/** What a record's page follows, given the ids in it. One that the member would not be told of is followed by its kind. */
export function followsOfPage(permissions: Permissions, subjectId: string, shownIds: string[]): Follows | null {
  const own = kindOf(subjectId);
  const others = own && SHOWN[own]?.page;
  if (!others) return null;
  const kinds = new Set<ChangeKind>([...others, "connection"]);
  const ids = new Set<string>();
  for (const id of new Set([subjectId, ...shownIds])) {
    const change = changeFor(permissions, id);
    if (change?.id) ids.add(id);
    else if (change) kinds.add(change.kind);
  }
  return { kinds: [...kinds], ids: [...ids] };
}
