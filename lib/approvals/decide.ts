import { eq } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { type Approval, approvals } from "@/db/schema/approvals";
import { authorize, type Context } from "@/lib/access/context";
import { findOwned } from "@/lib/access/owned";
import { now } from "@/lib/clock";
import { AppError, found } from "@/lib/errors";
import { PAYDESK, recordEvent } from "@/lib/events/record";
import { kindOf } from "@/lib/ids";
import { line, optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { formatMoney } from "@/lib/money/format";
import type { Feature } from "@/lib/wiring/feature";
import { FEATURE_WIRING } from "@/lib/wiring/registry";
import { withNews } from "./news";
import { tellApprovers } from "./tell";
import type { ApprovalState } from "./types";
import { KIND_LABELS } from "./words";

const APPROVABLES: NonNullable<Feature["approvals"]> = Object.assign(
  {},
  ...FEATURE_WIRING.map((feature) => feature.approvals),
);

const schema = z.object({
  ids: z
    .array(z.string().max(40), "Choose at least one request.")
    .min(1, "Choose at least one request.")
    .max(100, "Choose at most 100 at a time."),
  decision: z.enum(["approved", "rejected"], "Choose to approve or to reject."),
  note: optional(line("a note", 200)),
  /** By request, the news that was on the approver's screen. Any other holds the approval up. */
  newsSeen: z.record(z.string().max(40), z.array(z.string().max(500)).max(10)).default({}),
});

export interface Decided {
  decided: number;
  /** The requests that were left as they were or withdrawn, and why. */
  refused: { summary: string; why: string }[];
}

/** Approves or rejects requests, each in a transaction of its own, so that one refusal holds up no other. */
export async function decideApprovals(ctx: Context, raw: unknown): Promise<Decided> {
  authorize(ctx, "approvals.decide");
  const { ids, decision, note, newsSeen } = parseInput(schema, raw);
  const requests: Approval[] = [];
  for (const id of new Set(ids)) requests.push(await findApproval(ctx, id));

  const refused: Decided["refused"] = [];
  // Oldest first, which is the order in which they then draw on the float.
  for (const request of requests.toSorted((a, b) => a.createdAt.getTime() - b.createdAt.getTime())) {
    const why =
      request.requesterId === ctx.actor.id
        ? "Nobody decides their own request. You can withdraw it from its page."
        : await db().transaction((tx) => settle(tx, ctx, request, decision, note ?? null, newsSeen[request.id]));
    if (why) refused.push({ summary: request.summary, why });
  }
  return { decided: requests.length - refused.length, refused };
}

/** Takes back one's own request. */
export async function withdrawApproval(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "approvals.read");
  await withdrawOwn(ctx, await findApproval(ctx, id));
}

/** The same, for a caller that has found the request by its subject, and has checked a permission of its own. */
export async function withdrawOwn(ctx: Context, request: Approval): Promise<void> {
  if (request.requesterId !== ctx.actor.id) throw new AppError("forbidden", "Only its sender can withdraw a request.");
  const why = await db().transaction((tx) => settle(tx, ctx, request, "withdrawn", null));
  if (why) throw new AppError("conflict", why);
}

async function findApproval(ctx: Context, id: string): Promise<Approval> {
  return findOwned(db(), approvals, ctx, id, "request");
}

/** Returns why the request did not end as wished, if so. */
async function settle(
  tx: Transaction,
  ctx: Context,
  { id, subjectId }: Approval,
  wished: Exclude<ApprovalState, "waiting">,
  note: string | null,
  newsSeen?: string[],
): Promise<string | null> {
  const subject = APPROVABLES[kindOf(subjectId) ?? "approval"];
  if (!subject) throw new Error(`Nothing knows how to approve ${subjectId}.`);
  const row = await subject.lock(tx, subjectId);
  const request = found(await tx.select().from(approvals).where(eq(approvals.id, id)).for("update"), "request");
  if (request.state === wished && request.deciderId === ctx.actor.id) return null;
  if (request.state !== "waiting") return `It was already ${request.state}, by ${request.deciderName}.`;

  const changed = async () =>
    subject.fingerprint(row) === request.fingerprint
      ? subject.obstacle?.(tx, row)
      : "It has changed since approval was asked for.";
  const obstacle = (wished === "approved" && (await changed())) || null;
  if (wished === "approved" && !obstacle && newsSeen) {
    const news = (await withNews(tx, ctx, [request])).flatMap((view) => view.news);
    const unseen = news.find((text) => !newsSeen.includes(text));
    if (unseen) return `${unseen} It is still waiting, so that you can decide again.`;
  }
  const [state, actor] = obstacle ? (["withdrawn", PAYDESK] as const) : [wished, ctx.actor];
  const detail = obstacle ?? note;

  await tx
    .update(approvals)
    .set({ state, deciderId: actor.id, deciderName: actor.name, decidedAt: now(), note: detail })
    .where(eq(approvals.id, id));
  await recordEvent(
    tx,
    { ...ctx, actor },
    { subjectId, type: `approval.${state}`, summary: `The request was ${state}`, detail },
  );
  if (state === "approved") await subject.release(tx, row, actor);
  else await subject.drop(tx, row, state === "rejected" ? "rejected" : "cancelled", actor, detail);

  const what = `${KIND_LABELS[request.kind]} of ${formatMoney(request.amount)} was ${state}`;
  await tellApprovers(
    tx,
    ctx,
    what,
    [`${what} by ${actor.name}.`, request.summary, detail ?? ""].join("\n").trim(),
    request.requesterId,
  );
  return obstacle && `${obstacle} It was withdrawn, and nothing was sent.`;
}
