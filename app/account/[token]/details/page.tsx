import { linkPage } from "@/app/_server/link-page";
import { confirmCodeAction, replaceMeansAction, sendCodeAction } from "@/app/account/actions";
import { readBrowserSecret } from "@/app/link/browser";
import { DetailsPage } from "@/components/billing/portal/details-page";
import { viewDetails } from "@/lib/billing/portal/replace";

const page = linkPage(
  async (token) => viewDetails(token, await readBrowserSecret()),
  "Your payment details with",
  (view, _query, token) => (
    <DetailsPage
      view={view}
      path={`/account/${token}`}
      send={sendCodeAction.bind(null, token)}
      confirm={confirmCodeAction.bind(null, token)}
      replace={(id) => replaceMeansAction.bind(null, token, id)}
    />
  ),
);

export const generateMetadata = page.generateMetadata;
export default page.Page;
