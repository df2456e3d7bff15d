import { actorLabel } from "@/lib/access/actor-label";
import { listApprovals } from "@/lib/approvals/list";
import { KIND_LABELS, STATE_LABELS } from "@/lib/approvals/words";
import { listAttention } from "@/lib/attention/list";
import { listAudit } from "@/lib/audit/list";
import { listDeliveries } from "@/lib/endpoints/log";
import { describeAttempt } from "@/lib/endpoints/types";
import { listDestinations } from "@/lib/vault/list";
import { FORMATS } from "@/lib/vault/types";
import { listWebhooks } from "@/lib/webhooks/list";
import { outcomeWords } from "@/lib/webhooks/words";
import { idAndTime, money, text, time } from "../columns";
import { listExport } from "../define";

export const OPERATIONS_EXPORTS = {
  "/transactions/vault": listExport("Vault destinations", listDestinations, [
    ...idAndTime("Added"),
    text("Destination", (row) => row.name),
    text("URL", (row) => row.target.url),
    text("Format", (row) => FORMATS[row.target.format]),
    time("Retired", (row) => row.retiredAt),
  ]),
  "/approvals": listExport("Approvals", listApprovals, [
    ...idAndTime("Asked"),
    money("Amount", (row) => row.amount),
    text("Kind", (row) => KIND_LABELS[row.kind]),
    text("Request", (row) => row.summary),
    text("About", (row) => row.subjectId),
    text("Asked by", (row) => actorLabel(row.requesterId, row.requesterName)),
    text("Status", (row) => STATE_LABELS[row.state]),
    text("Decided by", (row) => row.deciderName),
    time("Decided", (row) => row.decidedAt),
    text("Note", (row) => row.note),
  ]),
  "/webhooks": listExport("Webhooks", listWebhooks, [
    ...idAndTime("Received"),
    text("Event", (row) => row.type),
    text("Outcome", (row) => outcomeWords[row.outcome].label),
    text("About", (row) => row.subjectId),
    text("Delivery id", (row) => row.deliveryId),
  ]),
  "/settings/endpoints/deliveries": listExport("Deliveries", listDeliveries, [
    ...idAndTime("Queued"),
    text("Event", (row) => row.event.type),
    text("Event id", (row) => row.eventId),
    text("About", (row) => row.event.objectId),
    text("Endpoint", (row) => row.endpointName),
    text("Status", (row) => row.status),
    text("Last result", ({ attempts: [last] }) => (last ? describeAttempt(last) : null)),
    time("Next attempt", (row) => row.dueAt),
  ]),
  "/needs-attention": listExport("Needs attention", listAttention, [
    ...idAndTime("Since"),
    text("What happened", (row) => row.title),
    text("What to do", (row) => row.advice),
    text("About", (row) => row.subjectId),
    time("Resolved", (row) => row.resolvedAt),
  ]),
  "/settings/audit": listExport("Audit log", listAudit, [
    ...idAndTime("When"),
    text("Event", (row) => row.summary),
    text("Detail", (row) => row.detail),
    text("By", (row) => actorLabel(row.actorId, row.actorName)),
    text("Type", (row) => row.type),
    text("Subject", (row) => row.subjectId),
  ]),
};
