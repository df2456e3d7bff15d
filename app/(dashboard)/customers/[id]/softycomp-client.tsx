import type { ReactNode } from "react";
import { saveSoftyClientAction } from "@/app/(dashboard)/mandates/debit-orders/actions";
import { NewDebitOrder } from "@/app/(dashboard)/mandates/debit-orders/new-debit-order";
import { SoftyClientDialog } from "@/components/softycomp/client-dialog";
import { Callout } from "@/components/ui/callout";
import { Facts } from "@/components/ui/facts";
import { Section } from "@/components/ui/section";
import { type Context, can } from "@/lib/access/context";
import type { CustomerDetail } from "@/lib/customers/get";
import { customerChoice } from "@/lib/customers/list";
import { getSoftyClient, type SoftyClientView } from "@/lib/softycomp/clients/get";
import { isRefusedClient } from "@/lib/softycomp/clients/save";
import { softyChoices } from "@/lib/softycomp/connection";
import { CLIENT_TYPE_IDS } from "@/lib/softycomp/types";
import { NOT_FETCHED } from "@/lib/softycomp/words";

/** The customer as Softy Comp holds them. Nothing, unless there is a connection to it. */
export async function SoftyCompClient({
  ctx,
  customer,
}: {
  ctx: Context;
  customer: CustomerDetail["customer"];
}): Promise<ReactNode> {
  const { id, name, email, phone } = customer;
  const [connections, client] = await Promise.all([softyChoices(ctx), getSoftyClient(ctx, id)]);
  if (connections.length === 0) return null;
  return (
    <Section title="Softy Comp">
      <div className="grid gap-3">
        {client ? <Held client={client} /> : <p className="text-soft">Not a client of Softy Comp.</p>}
        <div className="flex flex-wrap gap-2 empty:hidden">
          {can(ctx, "customers.write") && !client?.sending && (
            <SoftyClientDialog
              save={saveSoftyClientAction}
              customerId={id}
              customer={{ name, email, phone }}
              client={client}
              connections={connections}
            />
          )}
          <NewDebitOrder
            ctx={ctx}
            customer={{ ...customerChoice(customer), name, isClient: client !== null && !isRefusedClient(client) }}
          />
        </div>
      </div>
    </Section>
  );
}

function Held({ client }: { client: SoftyClientView }): ReactNode {
  const { fields, providerId, refusal, identityLast4 } = client;
  return (
    <>
      {client.sending && (
        <Callout tone="info">Waiting for Softy Comp to confirm the {providerId ? "change" : "client"}.</Callout>
      )}
      {refusal && (
        <Callout tone="bad" title={`Softy Comp refused the ${providerId ? "last change" : "client"}`}>
          {refusal} Correct the details, and send them again.
        </Callout>
      )}
      <Facts
        layout="rows"
        facts={{
          Client: `${fields.initials} ${fields.surname}`.trim(),
          "Contract code": fields.contractCode,
          [fields.typeId === CLIENT_TYPE_IDS.company ? "Registration number" : "ID number"]:
            identityLast4 && `••••${identityLast4}`,
          Contact: [fields.email, fields.cellphone].filter(Boolean).join(", "),
          "Client type": fields.typeId,
          "Status type": client.statusTypeId,
          "Client ID": providerId,
        }}
      />
      {providerId && <p className="text-soft text-xs">{NOT_FETCHED}</p>}
    </>
  );
}
