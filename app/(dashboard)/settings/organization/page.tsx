import type { Metadata } from "next";
import type { ReactNode } from "react";
import { requireContext } from "@/app/_server/session";
import { NewOrganizationDialog, RenameDialog } from "@/components/settings/organization-dialogs";
import { Row, Rows } from "@/components/settings/rows";
import { SettingsHeader } from "@/components/settings/settings-header";
import { ActionButton } from "@/components/ui/action-button";
import { Badge } from "@/components/ui/badge";
import { CopyText } from "@/components/ui/copy";
import { Facts } from "@/components/ui/facts";
import { Section } from "@/components/ui/section";
import { can } from "@/lib/access/context";
import { listOrganizations } from "@/lib/organizations/list";
import { ROLE_WORDS } from "@/lib/team/roles";
import { createOrganizationAction, renameOrganizationAction, switchOrganizationAction } from "./actions";

export const metadata: Metadata = { title: "Organization" };

export default async function OrganizationPage(): Promise<ReactNode> {
  const ctx = await requireContext();
  const organizations = await listOrganizations(ctx);
  return (
    <>
      <SettingsHeader ctx={ctx} current="organization">
        {can(ctx, "team.owners") && <NewOrganizationDialog create={createOrganizationAction} />}
      </SettingsHeader>
      <div className="grid max-w-3xl gap-8">
        <Section
          title="This organization"
          aside={
            can(ctx, "team.write") && <RenameDialog rename={renameOrganizationAction} name={ctx.organizationName} />
          }
        >
          <Facts
            layout="rows"
            facts={{
              Name: ctx.organizationName,
              "Time zone": ctx.timeZone,
              ID: <CopyText text={ctx.organizationId} />,
            }}
          />
        </Section>
        <Section title="Your organizations">
          <Rows>
            {organizations.map(({ id, name, role }) => (
              <Row key={id} title={name} text={ROLE_WORDS[role].label}>
                {id === ctx.organizationId ? (
                  <Badge tone="info">Current</Badge>
                ) : (
                  <ActionButton action={switchOrganizationAction} id={id} label="Switch" />
                )}
              </Row>
            ))}
          </Rows>
        </Section>
      </div>
    </>
  );
}
