import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { searchCustomersAction } from "@/app/(dashboard)/customers/actions";
import { searchConnectionsAction } from "@/app/(dashboard)/settings/connections/actions";
import { DetailPage } from "@/components/detail/detail-page";
import { paymentColumns } from "@/components/payments/columns";
import { RelatedList } from "@/components/table/related-list";
import { Badge } from "@/components/ui/badge";
import { CodeBlock } from "@/components/ui/code-block";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { CopyText } from "@/components/ui/copy";
import { Section } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import { VaultChargeDialog } from "@/components/vault/charge-dialog";
import { DestinationDialog } from "@/components/vault/destination-dialog";
import { targetFacts } from "@/components/vault/facts";
import { getDestination } from "@/lib/vault/get";
import { listVaultCharges } from "@/lib/vault/list";
import {
  createVaultChargeAction,
  listUsedTokensAction,
  previewDestinationAction,
  retireDestinationAction,
  reviewVaultChargeAction,
  saveDestinationAction,
} from "../actions";

export const metadata: Metadata = { title: "Destination" };

export default async function DestinationPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { destination, template, activity } = await load(getDestination(ctx, (await params).id));
  const { id, name, version, target, retiredAt } = destination;
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/transactions/vault", label: "Vault" }}
      title={name}
      badges={retiredAt && <Badge tone="neutral">Retired</Badge>}
      activity={activity}
      actions={
        !retiredAt && (
          <>
            {template !== null && (
              <>
                <ConfirmButton
                  action={retireDestinationAction}
                  id={id}
                  label="Retire"
                  keep="Keep"
                  title={`Retire ${name}?`}
                >
                  Nobody can charge through it again. Charges that were already confirmed go ahead.
                </ConfirmButton>
                <DestinationDialog
                  preview={previewDestinationAction}
                  save={saveDestinationAction}
                  saved={{ id, name, version, target, template }}
                />
              </>
            )}
            <VaultChargeDialog
              destination={{ id, version }}
              review={reviewVaultChargeAction}
              create={createVaultChargeAction}
              listTokens={listUsedTokensAction}
              searchCustomers={searchCustomersAction}
              searchConnections={searchConnectionsAction}
            />
          </>
        )
      }
      facts={{
        ...targetFacts(target),
        Added: <Time at={destination.createdAt} zone={ctx.timeZone} />,
        ID: <CopyText text={id} />,
      }}
    >
      <RelatedList
        title="Charges"
        all={`/transactions/vault/${id}/charges`}
        page={await listVaultCharges(ctx, { destination: id, limit: 8 })}
        columns={paymentColumns(ctx)}
        without={["Method", "Funds"]}
        empty="None yet. Charge sends a card in Vault to a destination that is in use."
      />
      {template !== null && (
        <Section title="Body template">
          <CodeBlock>{template}</CodeBlock>
        </Section>
      )}
    </DetailPage>
  );
}
