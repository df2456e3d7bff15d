import { linkPage } from "@/app/_server/link-page";
import { SubmitButton } from "@/components/base/ui/submit-button";
import { BrandPanel } from "@/components/platform/customer-links/brand";
import { DONE } from "@/components/platform/customer-links/outcome";
import { getStopView } from "@/lib/billing/messages/stop";

// Opening the page changes nothing, since mail filters open every link.
const page = linkPage(getStopView, "Reminders from", ({ brand, stopped }, _query, token) => (
  <BrandPanel
    brand={brand}
    icon={stopped && DONE}
    title={stopped ? "Reminders are stopped" : "Stop reminders?"}
    text={`You ${stopped ? "will" : "would"} still get invoices, receipts and notices of debits. This does not change what you owe.`}
  >
    <form method="post" action={`/reminders/${token}/stop?choice=${stopped ? "resume" : "stop"}`} className="grid">
      <SubmitButton variant={stopped ? "secondary" : "primary"}>
        {stopped ? "Get reminders again" : "Stop reminders"}
      </SubmitButton>
    </form>
  </BrandPanel>
));

export const generateMetadata = page.generateMetadata;
export default page.Page;
