import type { Metadata } from "next";
import type { ReactNode } from "react";
import { requireContext } from "@/app/_server/session";
import { ActionButton } from "@/components/base/ui/action-button";
import { Badge } from "@/components/base/ui/badge";
import { CopyText } from "@/components/base/ui/copy";
import { Facts } from "@/components/base/ui/facts";
import { Section } from "@/components/base/ui/section";
import { LetterheadSections } from "@/components/organizations/settings/letterhead-sections";
import { NewOrganizationDialog, RenameDialog } from "@/components/organizations/settings/organization-dialogs";
import { Row, Rows } from "@/components/organizations/settings/rows";
import { SettingsHeader } from "@/components/organizations/settings/settings-header";
import { VatDialog } from "@/components/organizations/settings/vat-dialog";
import { getLetterhead } from "@/lib/organizations/settings/letterhead";
import { listOrganizations } from "@/lib/organizations/settings/list";
import { describeVat, getVatRegistration } from "@/lib/organizations/settings/vat";
import { ROLE_WORDS } from "@/lib/organizations/team/roles";
import { can } from "@/lib/platform/access/context";
import {
  createOrganizationAction,
  removeEftAction,
  removeLogoAction,
  renameOrganizationAction,
  setContactAction,
  setEftAction,
  setLogoAction,
  setVatRegistrationAction,
  switchOrganizationAction,
} from "./actions";

export const metadata: Metadata = { title: "Organization" };

const LETTERHEAD = {
  setContact: setContactAction,
  setEft: setEftAction,
  removeEft: removeEftAction,
  setLogo: setLogoAction,
  removeLogo: removeLogoAction,
};

export default async function OrganizationPage(): Promise<ReactNode> {
  const ctx = await requireContext();
  const [organizations, vat, letterhead] = await Promise.all([
    listOrganizations(ctx),
    getVatRegistration(ctx),
    getLetterhead(ctx),
  ]);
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
            facts={{
              Name: ctx.organizationName,
              "Time zone": ctx.timeZone,
              ID: <CopyText text={ctx.organizationId} />,
            }}
          />
        </Section>
        <LetterheadSections
          letterhead={letterhead}
          registered={vat !== null}
          actions={can(ctx, "team.write") ? LETTERHEAD : undefined}
        />
        <Section title="VAT" aside={can(ctx, "team.write") && <VatDialog vat={vat} save={setVatRegistrationAction} />}>
          <Facts facts={{ Registration: describeVat(vat) }} />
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
