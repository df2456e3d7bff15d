import { MessageCircle } from "lucide-react";
import type { ReactNode } from "react";
import { buttonStyle } from "@/components/base/ui/button";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { Section } from "@/components/base/ui/section";
import { SendChosen, SendDialog } from "@/components/billing/messages/send-dialog";
import { Selection } from "@/components/platform/table/selection";
import { dayOf, dayWithYear } from "@/lib/base/days";
import type { SendableKind } from "@/lib/base/types/messages";
import { getOutreach, type Subject } from "@/lib/billing/messages/get";
import { labelOf } from "@/lib/billing/messages/words";
import { type Context, can } from "@/lib/platform/access/context";
import { filtersOf } from "@/lib/platform/lists/query";
import { resumeRemindersAction, reviewSendingAction, sendMessagesAction, stopRemindersAction } from "./actions";

// What other pages show of messages.

const actionsOf = ({ mode }: Context) => ({ review: reviewSendingAction, send: sendMessagesAction, mode });

/** The ways to send an invoice, a link or a mandate, and whatever about it is waiting to go. */
export async function Outreach({ ctx, subject, kinds }: { ctx: Context; subject: Subject; kinds: SendableKind[] }) {
  const outreach = await getOutreach(ctx, subject);
  if (!outreach || (!outreach.whatsAppUrl && outreach.waiting.length === 0)) return null;
  const { whatsAppUrl, waiting, remindersStopped } = outreach;
  return (
    <Section title="Messages">
      <div className="grid gap-3">
        {whatsAppUrl && (
          <div className="flex flex-wrap gap-2">
            {subject.customerId &&
              kinds.map((kind) => (
                <SendDialog
                  key={kind}
                  {...actionsOf(ctx)}
                  input={{ kind, ids: [subject.id] }}
                  label={kind === "reminder" ? "Remind" : `Send ${kind}`}
                />
              ))}
            <a href={whatsAppUrl} target="_blank" rel="noreferrer" className={buttonStyle()}>
              <MessageCircle /> Send by WhatsApp
            </a>
          </div>
        )}
        {waiting.map(({ id, kind, detail }) => (
          <p key={id} className="text-soft">
            {labelOf(kind)} is waiting to be sent. {detail}
          </p>
        ))}
        {remindersStopped && kinds.includes("reminder") && (
          <p className="text-soft">Reminders are stopped for this customer.</p>
        )}
      </div>
    </Section>
  );
}

interface ListProps {
  ctx: Context;
  rows: { id: string; outstanding: number }[];
  query: Record<string, string>;
  children: ReactNode;
}

/** Puts Send and Remind under a list of invoices. */
export function SendableList({ ctx, rows, query, children }: ListProps): ReactNode {
  if (!can(ctx, "messages.send")) return children;
  const choices = rows.map(({ id, outstanding }) => ({ id, amount: outstanding }));
  return (
    <Selection
      rows={choices}
      hint=""
      actions={rows.length > 0 && <SendChosen {...actionsOf(ctx)} rows={choices} filters={filtersOf(query)} />}
    >
      {children}
    </Selection>
  );
}

/** A fact on a customer's page. */
export function Reminders({
  ctx,
  customer,
}: {
  ctx: Context;
  customer: { id: string; remindersStoppedAt: Date | null };
}) {
  const { id, remindersStoppedAt: stoppedAt } = customer;
  return (
    <span className="grid justify-items-start gap-1.5">
      {stoppedAt ? `Stopped on ${dayWithYear(dayOf(stoppedAt, ctx.timeZone))}` : "Allowed"}
      {can(ctx, "messages.send") && (
        <ConfirmButton
          id={id}
          keep="Cancel"
          action={stoppedAt ? resumeRemindersAction : stopRemindersAction}
          label={stoppedAt ? "Resume reminders" : "Stop reminders"}
          title={stoppedAt ? "Resume reminders?" : "Stop reminders?"}
        >
          {stoppedAt
            ? "If the customer stopped them, do this only with their agreement. The timeline shows who did."
            : "They still get invoices, receipts and notices of debits, and owe what they owe."}
        </ConfirmButton>
      )}
    </span>
  );
}
