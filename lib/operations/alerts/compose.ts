import { and, eq, exists, isNotNull, isNull, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { attentionItems } from "@/db/schema/attention";
import { connections } from "@/db/schema/connections";
import { instructions } from "@/db/schema/instructions";
import { organizations } from "@/db/schema/organizations";
import { formatCount } from "@/lib/base/counts";
import { pathOfItem } from "@/lib/base/paths";
import { settings } from "@/lib/base/settings";
import type { Owner } from "@/lib/base/types/access";
import type { Topic } from "@/lib/base/types/alerts";
import type { Message } from "@/lib/platform/email/types";
import { loadRow } from "@/lib/platform/rows";
import { TOPIC_WORDS, whoseMove } from "./words";

const SPELLED_OUT = 10;
const LIST = "/needs-attention";

export interface Composed extends Message {
  /** The page to open first. */
  path: string;
}

/** The message about those of an alert's items that are open now. Null if none is. */
export async function composeAlert(
  tx: Executor,
  alert: Owner & { id: string },
  topic: Topic,
): Promise<Composed | null> {
  const { subjectId, kind, title, advice, alertId, resolvedAt, createdAt, id } = attentionItems;
  const waitsForCredentials = exists(
    tx
      .select({ id: instructions.id })
      .from(instructions)
      .innerJoin(connections, eq(connections.id, instructions.connectionId))
      .where(
        and(eq(instructions.subjectId, subjectId), isNotNull(instructions.dueAt), isNotNull(connections.rejectedAt)),
      ),
  ).mapWith(Boolean);
  const items = await tx
    .select({ subjectId, kind, title, advice, waitsForCredentials, total: sql`count(*) over ()`.mapWith(Number) })
    .from(attentionItems)
    .where(and(eq(alertId, alert.id), isNull(resolvedAt)))
    .orderBy(createdAt, id)
    .limit(SPELLED_OUT);
  const [first] = items;
  if (!first) return null;

  const url = settings().PAYDESK_URL;
  const more = first.total - items.length;
  const paragraphs = [
    ...items.map((item) =>
      [
        item.title,
        item.advice,
        `Whose move: ${whoseMove(item.waitsForCredentials ? "connection" : item.kind)}`,
        url + pathOfItem(item),
      ]
        .filter(Boolean)
        .join("\n"),
    ),
    `${more > 0 ? `And ${formatCount(more)} more. ` : ""}Everything that needs attention:\n${url}${LIST}`,
  ];
  return {
    subject: first.total === 1 ? first.title : `${formatCount(first.total)} ${TOPIC_WORDS[topic].many}`,
    body: await frame(tx, alert, paragraphs),
    path: first.total === 1 ? pathOfItem(first) : LIST,
  };
}

/** Says whose alert it is and why it came. A link opens in whichever organization and mode its reader is in. */
export async function frame(tx: Executor, { organizationId, mode }: Owner, paragraphs: string[]): Promise<string> {
  const { name } = await loadRow(tx, organizations, organizationId, "organization");
  return [
    mode === "test" ? `${name}, in test mode. No real money is involved.` : `${name}, in live mode.`,
    ...paragraphs,
    `Links open once Paydesk shows this organization and mode. An owner or admin chooses who gets alerts:\n${settings().PAYDESK_URL}/settings/alerts\n`,
  ].join("\n\n");
}
