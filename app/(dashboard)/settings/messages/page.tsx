import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { ActionButton } from "@/components/base/ui/action-button";
import { Callout } from "@/components/base/ui/callout";
import { TextLink } from "@/components/base/ui/link";
import { Section } from "@/components/base/ui/section";
import { Tabs } from "@/components/base/ui/tabs";
import { Kinds } from "@/components/billing/messages/kinds";
import { RecentMessages } from "@/components/billing/messages/recent";
import { Row, Rows } from "@/components/organizations/settings/rows";
import { SettingsHeader } from "@/components/organizations/settings/settings-header";
import { Pager } from "@/components/platform/table/pager";
import { formatCount } from "@/lib/base/counts";
import { getMessageSettings } from "@/lib/billing/messages/get";
import { listMessages } from "@/lib/billing/messages/list";
import { DAYTIME, MORNING } from "@/lib/billing/messages/words";
import { can } from "@/lib/platform/access/context";
import { previewMessageAction, saveMessageKindAction, sendSampleAction, setNightSendingAction } from "./actions";

export const metadata: Metadata = { title: "Messages" };

const PATH = "/settings/messages";

export default async function MessagesPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { canMail, hasGateway, hasSupportEmail, atNight, kinds, waiting } = await load(getMessageSettings(ctx));
  const query = await readQuery(props);
  const recent = await load(listMessages(ctx, { ...query, limit: 10 }));
  const configures = can(ctx, "messages.configure");
  const sample = canMail ? sendSampleAction : undefined;
  const tabs = {
    "": "All",
    queued: `Waiting (${formatCount(waiting)})`,
    failed: "Not delivered",
    withheld: "Not sent",
  };
  return (
    <>
      <SettingsHeader ctx={ctx} current="messages" />
      <div className="grid max-w-3xl grid-cols-1 gap-8">
        {!canMail && (
          <Callout tone="warn" title="Email is not set up, so no message is emailed">
            Ask whoever runs Paydesk to set SMTP_URL and restart it. WhatsApp and your own SMS gateway work without it.
          </Callout>
        )}
        <Section title={`What is sent in ${ctx.mode} mode`}>
          <Kinds
            kinds={kinds}
            actions={configures ? { preview: previewMessageAction, save: saveMessageKindAction, sample } : undefined}
          />
        </Section>
        <Section title="How it is sent">
          <Rows>
            <Row
              title="Email"
              text={
                <>
                  It comes from {ctx.organizationName}.{" "}
                  {hasSupportEmail ? (
                    "Replies go to your support address."
                  ) : (
                    <>
                      To get the replies, <TextLink href="/settings/organization">add a support address</TextLink>.
                    </>
                  )}
                  {ctx.mode === "test" &&
                    " In test mode it reaches only the sandbox's inbox or your team's own addresses."}
                </>
              }
            />
            <Row
              title="Hours"
              text={
                atNight
                  ? "Test messages go at any hour. Live ones never go at night."
                  : `From ${MORNING} to ${DAYTIME.until}:00 in ${ctx.timeZone}. The rest wait for the morning.`
              }
            >
              {configures && ctx.mode === "test" && (
                <ActionButton
                  action={setNightSendingAction}
                  id={atNight ? "off" : "on"}
                  label={atNight ? "Wait for the morning" : "Send test messages at night too"}
                />
              )}
            </Row>
            <Row
              title="SMS"
              text={
                hasGateway
                  ? "A webhook endpoint gets each message's text, link and phone number, to pass to your SMS gateway."
                  : "To use your own SMS gateway, add a webhook endpoint for the event message.due."
              }
            />
          </Rows>
        </Section>
        <Section title="Latest messages">
          <div className="grid grid-cols-1 gap-3">
            <Tabs
              label="Status"
              tabs={Object.entries(tabs).map(([status, label]) => ({
                label,
                href: status ? `${PATH}?status=${status}` : PATH,
                current: status === (query.status ?? ""),
              }))}
            />
            {recent.rows.length === 0 ? (
              <p className="text-soft">None. Each message also shows on its record's timeline.</p>
            ) : (
              <div>
                <p className="mb-3 text-soft">Each invoice has a row, though a customer's go in one email.</p>
                <RecentMessages rows={recent.rows} zone={ctx.timeZone} />
                <Pager path={PATH} query={query} page={recent} />
              </div>
            )}
          </div>
        </Section>
      </div>
    </>
  );
}
