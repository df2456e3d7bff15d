import { linkPage } from "@/app/_server/link-page";
import { chooseRemindersAction, payAccountAction } from "@/app/account/actions";
import { AccountPage } from "@/components/billing/portal/account-page";
import { viewAccount } from "@/lib/billing/portal/view";

const page = linkPage(viewAccount, "Your account with", (view, _query, token) => (
  <AccountPage
    view={view}
    path={`/account/${token}`}
    pay={payAccountAction.bind(null, token)}
    toggleReminders={chooseRemindersAction.bind(null, token, view.reminders === "on")}
  />
));

export const generateMetadata = page.generateMetadata;
export default page.Page;
