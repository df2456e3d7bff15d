import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { SandboxLink } from "@/components/terminals/columns";
import { DoubtNotice } from "@/components/terminals/doubt-notice";
import { Callout } from "@/components/ui/callout";
import { Facts } from "@/components/ui/facts";
import { RecordLink } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import { Section } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import { type Context, can } from "@/lib/access/context";
import { whyNoVoid } from "@/lib/holds/rules";
import type { PaymentDetail } from "@/lib/payments/get";
import { getSale } from "@/lib/terminals/get-sale";
import { refundableUntil, voidableUntil } from "@/lib/terminals/rules";
import { KIND_LABELS, REFUNDABILITY_WORDS } from "@/lib/terminals/words";
import { settleByHandAction } from "../terminals/actions";

export async function TerminalPanel({
  ctx,
  payment,
}: {
  ctx: Context;
  payment: PaymentDetail["payment"];
}): Promise<ReactNode> {
  const { sale, terminal, doubts, sandboxUrl } = await load(getSale(ctx, payment.id));
  const paid = payment.status === "succeeded";
  const until = paid && !whyNoVoid(payment) && voidableUntil(payment);
  const waiting = payment.status === "pending" && payment.statusReason === null && doubts.length === 0;
  return (
    <Section title="Terminal">
      <div className="grid grid-cols-1 gap-3">
        {waiting && (
          <Callout
            tone="info"
            title={`Waiting for a card on ${terminal.name}`}
            action={sandboxUrl && <SandboxLink url={sandboxUrl} />}
          >
            This page shows the result as it comes. To stop the sale, cancel it on the terminal.
          </Callout>
        )}
        {doubts.map((doubt) => (
          <DoubtNotice
            key={doubt.id}
            doubt={doubt}
            settle={can(ctx, "attention.resolve") ? settleByHandAction : null}
          />
        ))}
        <Facts
          layout="rows"
          facts={{
            Terminal: <RecordLink id={terminal.id}>{terminal.name}</RecordLink>,
            Kind: KIND_LABELS[sale.kind],
            "Tip included": sale.tip > 0 && <Money amount={sale.tip} />,
            "Void until": until && <Time at={until} zone={ctx.timeZone} />,
            "Refund until": paid && <Time at={refundableUntil(payment)} zone={ctx.timeZone} />,
            "Refunds to this card": paid && sale.refundability && REFUNDABILITY_WORDS[sale.refundability],
          }}
        />
      </div>
    </Section>
  );
}
