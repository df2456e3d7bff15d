import type { ReactNode } from "react";
import { Callout } from "@/components/base/ui/callout";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { Facts } from "@/components/base/ui/facts";
import { Section } from "@/components/base/ui/section";
import { MerchantLogo } from "@/components/platform/customer-links/brand";
import { bankName } from "@/lib/base/banks";
import type { Action } from "@/lib/base/result";
import type { Letterhead } from "@/lib/base/types/letterhead";
import { ContactDialog, EftDialog, LogoDialog } from "./letterhead-dialogs";

interface Props {
  letterhead: Letterhead;
  /** For VAT. */
  registered: boolean;
  /** For those who may change it. */
  actions?: Record<"setContact" | "setEft" | "setLogo", Action<{ id: string }>> &
    Record<"removeEft" | "removeLogo", Action<void, string>>;
}

const NONE = <span className="font-normal text-soft">None</span>;
const BUTTONS = "flex flex-wrap items-center justify-end gap-2";

export function LetterheadSections({ letterhead, registered, actions }: Props): ReactNode {
  const { logoUrl, address, supportEmail, supportPhone, supplies, eft } = letterhead;
  const logo = (
    <div className={BUTTONS}>
      {logoUrl ? <MerchantLogo url={logoUrl} alt="Your logo" /> : !actions && NONE}
      {actions && <LogoDialog letterhead={letterhead} save={actions.setLogo} />}
      {actions && logoUrl && (
        <ConfirmButton action={actions.removeLogo} id="" label="Remove logo" keep="Keep it" title="Remove the logo?">
          Customers will see your name alone.
        </ConfirmButton>
      )}
    </div>
  );
  const eftButtons = actions && (
    <div className={BUTTONS}>
      <EftDialog letterhead={letterhead} save={actions.setEft} />
      {eft && (
        <ConfirmButton
          action={actions.removeEft}
          id=""
          label="Remove"
          keep="Keep them"
          title="Remove the bank details?"
        >
          Invoices, statements and customers’ pages will no longer offer payment by EFT.
        </ConfirmButton>
      )}
    </div>
  );
  return (
    <>
      <Section
        title="Letterhead"
        aside={actions && <ContactDialog letterhead={letterhead} save={actions.setContact} />}
      >
        <div className="grid gap-3">
          <p className="text-soft">Customers see this on their pages, messages, invoices and statements.</p>
          {registered && !address && (
            <Callout tone="warn">Paydesk makes no tax invoice until it has your address.</Callout>
          )}
          <Facts
            facts={{
              Logo: logo,
              Address: address ? <span className="whitespace-pre-line">{address}</span> : NONE,
              "Support email": supportEmail ?? NONE,
              "Support phone": supportPhone ?? NONE,
              "What you sell": supplies,
            }}
          />
        </div>
      </Section>
      <Section title="Paying by EFT" aside={eftButtons}>
        {eft ? (
          <Facts
            facts={{
              "Account holder": eft.holder,
              Bank: bankName(eft.bank),
              "Account number": eft.accountNumber,
              "Branch code": eft.branchCode,
            }}
          />
        ) : (
          <p className="text-soft">With your bank details, invoices and statements say how to pay by EFT.</p>
        )}
      </Section>
    </>
  );
}
