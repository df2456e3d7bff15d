import { and, inArray, isNotNull, isNull, ne, or, sql } from "drizzle-orm";
import { alerts } from "@/db/schema/alerts";
import { apiAnswers } from "@/db/schema/api-answers";
import { apiClients } from "@/db/schema/api-clients";
import { approvals } from "@/db/schema/approvals";
import { attentionItems } from "@/db/schema/attention";
import { findings } from "@/db/schema/comparisons";
import { emails } from "@/db/schema/emails";
import { deliveries, publicEvents } from "@/db/schema/endpoints";
import { events } from "@/db/schema/events";
import { idempotencyKeys } from "@/db/schema/idempotency";
import { exchanges, instructions } from "@/db/schema/instructions";
import { exportedPostings } from "@/db/schema/journal";
import { postings } from "@/db/schema/ledger";
import { lineRules } from "@/db/schema/line-rules";
import { messages } from "@/db/schema/messages";
import { views } from "@/db/schema/views";
import { webhooks } from "@/db/schema/webhooks";
import { maskBody } from "@/lib/base/crypto/mask";
import { seal, unseal } from "@/lib/base/crypto/seal";
import { lockExports } from "@/lib/books/exports/journal/load";
import { ownedBy } from "@/lib/platform/access/owned";
import { ERASED } from "@/lib/platform/erasures/text";
import { contentOf } from "@/lib/platform/messages/content";
import { clearedAnswer } from "./answers";
import { type Holding, holding, searched } from "./holding";
import { IMPORTS } from "./imports";
import { ERASED_NAME } from "./words";

const GONE = "Erased with the customer's personal data";

/** Where something about their records was copied to: logs, messages, and what is remembered of requests. */
export const COPIES: Holding[] = [
  ...IMPORTS,
  holding(webhooks, {
    async where(person, tx) {
      // One that waits is left to be applied, and loses its body then.
      const read = and(ne(webhooks.outcome, "received"), isNotNull(webhooks.sealedBody));
      const loose = and(ownedBy(webhooks, person.customer), read, isNull(webhooks.subjectId));
      // A name alone is not enough: this may be the only word of a namesake's payment.
      const strays = await searched(tx, webhooks, loose, ({ id, sealedBody }) =>
        person.isIn(unseal([id, "body"], sealedBody ?? "")),
      );
      return and(read, or(person.owns(webhooks.subjectId), strays));
    },
    open: ({ id, sealedBody }) => ({ body: masked(unseal([id, "body"], sealedBody ?? "")) }),
    erase: { sealedBody: null, providerId: sql`case when subject_id is not null then provider_id end` },
  }),
  holding(exchanges, { where: (person) => person.owns(exchanges.subjectId), erase: "delete" }),
  holding(instructions, { where: (person) => person.owns(instructions.subjectId), erase: { lastError: null } }),

  holding(idempotencyKeys, {
    where: (person) => person.owns(idempotencyKeys.objectId),
    key: ["organizationId", "actorId", "key"],
    open: ({ objectId, sealedRequest }) => ({ request: masked(unseal([objectId, "request"], sealedRequest)) }),
    // The key stays used, so a repeat is told that its first attempt went through.
    erase: ({ objectId }) => ({ sealedRequest: seal([objectId, "request"], "null") }),
  }),
  holding(apiAnswers, {
    async where(person, tx) {
      const clients = tx.select({ id: apiClients.id }).from(apiClients).where(ownedBy(apiClients, person.customer));
      const whole = isNotNull(apiAnswers.sealedAnswer);
      const loose = and(whole, isNull(apiAnswers.objectId), inArray(apiAnswers.clientId, clients));
      const strays = await searched(tx, apiAnswers, loose, ({ id, sealedAnswer }) => {
        const { body } = JSON.parse(unseal([id, "answer"], sealedAnswer ?? ""));
        return person.records.some((record) => record.id === body?.id);
      });
      return and(whole, or(person.owns(apiAnswers.objectId), and(loose, strays)));
    },
    key: ["clientId", "key"],
    open: ({ id, sealedAnswer }) => ({ answer: masked(unseal([id, "answer"], sealedAnswer ?? "")) }),
    erase: clearedAnswer,
  }),

  holding(publicEvents, {
    where: (person) => person.owns(publicEvents.objectId),
    erase({ data }, { scrub }) {
      // A customer's own reference goes whole, also one that is short or has since changed.
      const reference = data.reference && (data.object === "customer" ? ERASED : scrub(data.reference));
      const cleared = { ...data, reference, metadata: data.metadata && {} };
      return JSON.stringify(cleared) === JSON.stringify(data) ? null : { data: cleared };
    },
  }),
  holding(deliveries, {
    where: (person, tx) =>
      inArray(
        deliveries.eventId,
        tx.select({ id: publicEvents.id }).from(publicEvents).where(person.owns(publicEvents.objectId)),
      ),
    // The merchant's own system wrote the answers, and may have said who it took the event to be about.
    erase: ({ attempts }) => ({
      attempts: attempts.map((attempt) => (attempt.httpStatus === null ? attempt : { ...attempt, text: "" })),
    }),
  }),

  holding(messages, {
    where: (person) => person.owns(messages.partyId),
    // A code and a link are keys, and no facts about the person.
    open: (row) => ({ phone: contentOf(row)?.phone }),
    erase: "delete",
  }),
  holding(emails, {
    exported: false,
    async where(person, tx) {
      const asked = await tx.select().from(approvals).where(person.owns(approvals.subjectId));
      return searched(tx, emails, ownedBy(emails, person.customer), ({ subject, body }) => {
        const text = `${subject}\n${body}`;
        return person.isIn(text) || person.names(text) || asked.some(({ summary }) => text.includes(summary));
      });
    },
    erase: ({ subject, body }, { scrub }) => ({ subject: scrub(subject), body: scrub(body) }),
  }),
  holding(approvals, {
    where: (person) => person.owns(approvals.subjectId),
    erase: ({ summary, note }, { scrub }) => ({ summary: scrub(summary), warnings: [], note: note && ERASED }),
  }),
  holding(alerts, {
    exported: false,
    where: (person, tx) =>
      inArray(
        alerts.id,
        tx.select({ id: attentionItems.alertId }).from(attentionItems).where(person.owns(attentionItems.subjectId)),
      ),
    erase: ({ title }, { scrub }) => ({ title: scrub(title) }),
  }),
  holding(attentionItems, {
    where: (person) => person.owns(attentionItems.subjectId),
    erase: { title: GONE, advice: "" },
  }),
  holding(findings, {
    where: (person) => person.owns(findings.subjectId),
    key: ["comparisonId", "providerId"],
    erase: ({ here, there }, { scrub }) => ({
      here: here && { ...here, reference: scrub(here.reference) },
      there: there && { ...there, reference: scrub(there.reference) },
    }),
  }),
  holding(exportedPostings, {
    async where(person, tx) {
      await lockExports(tx, person.customer);
      const theirs = tx.select({ id: postings.id }).from(postings).where(person.owns(postings.sourceId));
      return inArray(exportedPostings.postingId, theirs);
    },
    key: ["exportId", "position"],
    erase: ({ party, reference }, { scrub }) => ({
      party: party && ERASED_NAME,
      reference: reference && scrub(reference),
    }),
  }),
  holding(views, {
    exported: false,
    where: (person, tx) =>
      searched(tx, views, ownedBy(views, person.customer), ({ name, query }) => {
        const text = [name, ...Object.values(query)].join("\n");
        return person.isIn(text) || person.names(text);
      }),
    erase: "delete",
  }),
  holding(lineRules, {
    exported: false,
    // Banks cut names short, so one word of theirs is enough.
    where: (person, tx) =>
      searched(tx, lineRules, ownedBy(lineRules, person.customer), ({ words }) => person.scrub(words) !== words),
    erase: "delete",
  }),
];

/** The database allows this change to the log, and no other, once the subject is listed as erased. */
export const AUDIT_LOG: Holding = holding(events, {
  where: (person) => or(person.owns(events.subjectId), person.owns(events.parentId)),
  erase({ summary, detail }, { scrub }) {
    if (scrub(summary) !== summary) return { summary: sql`erased_summary(${events.type})`, detail: null };
    return detail === null ? null : { detail: null };
  },
});

/** A body can hold tokens and the merchant's own account numbers. */
function masked(body: string): unknown {
  const text = maskBody(body);
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
