import { linkPage } from "@/app/_server/link-page";
import { abandonVerificationAction, lookUpVerificationAction, offerCardAction } from "@/app/pay/actions";
import { CardStepView } from "@/components/movements/rails/cards/card-step";
import { saveHeading } from "@/components/movements/rails/cards/headings";
import { AutoRefresh } from "@/components/platform/customer-links/auto-refresh";
import { BrandPanel } from "@/components/platform/customer-links/brand";
import { reassurance } from "@/components/platform/customer-links/outcome";
import { BackButton } from "@/components/platform/shop/back-button";
import { getCardLink } from "@/lib/movements/rails/cards/link";

const page = linkPage(getCardLink, "Save a card with", (link, query, token) => (
  <BrandPanel brand={link.brand} {...saveHeading(link)} footer={reassurance(link.mode)}>
    {link.step && (
      <CardStepView
        step={link.step}
        label="Save card"
        returned={"returned" in query}
        submit={offerCardAction.bind(null, token)}
        lookUp={lookUpVerificationAction.bind(null, token)}
        abandon={abandonVerificationAction.bind(null, token)}
      />
    )}
    <BackButton back={link.back} merchant={link.merchant} open={link.step !== null || link.status === "verifying"} />
    {link.status === "verifying" && <AutoRefresh />}
  </BrandPanel>
));

export const generateMetadata = page.generateMetadata;
export default page.Page;
