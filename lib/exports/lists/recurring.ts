import { AGREEMENT_LABELS } from "@/lib/agreements/words";
import { type ListedMandate, listMandates } from "@/lib/mandates/list";
import { FREQUENCY_LABELS, KIND_LABELS } from "@/lib/mandates/words";
import { listPlans } from "@/lib/plans/list";
import { describeTrial } from "@/lib/plans/terms";
import { listFiles, listRuns } from "@/lib/runs/list";
import { RUN_LABELS } from "@/lib/runs/words";
import { debitFrequency } from "@/lib/softycomp/words";
import { listSubscriptions } from "@/lib/subscriptions/list";
import { listUsage } from "@/lib/subscriptions/usage/list";
import { CUSTOMER, count, idAndTime, inWords, money, text, time } from "../columns";
import { listExport } from "../define";

function frequencyOf(row: ListedMandate): string {
  if (row.kind === "softycomp") return debitFrequency(row.terms);
  const frequency = row.terms.schedule?.frequency;
  return frequency ? FREQUENCY_LABELS[frequency === "adhoc" ? "monthly" : frequency] : "On request";
}

export const RECURRING_EXPORTS = {
  "/mandates": listExport("Mandates", listMandates, [
    ...idAndTime("Created"),
    money("Amount", (row) => row.terms.amount),
    money("Maximum", (row) => (row.kind === "softycomp" ? null : row.terms.maximum)),
    text("Status", (row) => (row.kind === "softycomp" ? inWords(row.status) : AGREEMENT_LABELS[row.status])),
    ...CUSTOMER,
    text("Reference", (row) => row.reference),
    text("Kind", ({ kind }) => (kind === "softycomp" ? "Softy Comp" : KIND_LABELS[kind])),
    text("Frequency", frequencyOf),
    text("Account ends in", (row) => (row.kind === "softycomp" ? row.last4 : row.payerLast4)),
    text("Provider id", (row) => row.providerId),
  ]),
  "/mandates/runs": listExport("Collection runs", listRuns, [
    ...idAndTime("Built"),
    money("Amount", (row) => row.amount),
    text("Status", (row) => RUN_LABELS[row.status]),
    count("Collections", (row) => row.count),
    text("File", (row) => row.fileName),
    text("Connection", (row) => row.connectionName),
  ]),
  "/mandates/runs/files": listExport("Collection files", listFiles, [
    ...idAndTime("Received"),
    text("File", (row) => row.name),
    text("Outcome", (row) => (row.problem ? "Refused" : row.noteCount > 0 ? "Partly used" : "Read")),
    text("Kind", (row) => row.kind && inWords(row.kind)),
    count("Rows", (row) => (row.problem ? null : row.rowCount)),
    count("Changed", (row) => (row.problem ? null : row.changedCount)),
    text("Came by", (row) => (row.source === "sftp" ? "SFTP" : "Upload")),
  ]),
  "/subscriptions": listExport("Subscriptions", listSubscriptions, [
    ...idAndTime("Created"),
    text("Reference", (row) => row.reference),
    text("Status", (row) => (row.cancellingAt ? "Cancelling" : AGREEMENT_LABELS[row.status])),
    ...CUSTOMER,
    text("Plan", (row) => row.plan.name),
    money("Price", (row) => row.plan.amount),
    text("Pricing", (row) => inWords(row.plan.model)),
    text("Frequency", (row) => inWords(row.plan.frequency)),
    time("Trial ends", (row) => row.trialEndsAt),
    time("Next collection", (row) => (row.status === "active" ? row.nextCollectionAt : null)),
    text("Provider id", (row) => row.providerId),
  ]),
  "/subscriptions/plans": listExport("Plans", listPlans, [
    ...idAndTime("Created"),
    text("Name", (row) => row.name),
    text("Reference", (row) => row.reference),
    money("Price", (row) => row.amount),
    text("Pricing", (row) => inWords(row.model)),
    text("Frequency", (row) => inWords(row.frequency)),
    text("Status", (row) => inWords(row.status)),
    text("Trial", (row) => row.trial && describeTrial(row.trial)),
    count("Subscribers", (row) => row.subscribers),
  ]),
  "/subscriptions/usage": listExport("Usage", listUsage, [
    ...idAndTime("Reported"),
    count("Units", (row) => row.units),
    text("Status", (row) => inWords(row.status)),
    text("Note", (row) => row.note),
    text("Subscription id", (row) => row.subscriptionId),
  ]),
};
