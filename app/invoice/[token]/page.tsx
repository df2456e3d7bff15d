import { linkPage } from "@/app/_server/link-page";
import { payInvoiceAction } from "@/app/account/actions";
import { InvoicePage } from "@/components/billing/portal/invoice-page";
import { viewInvoice } from "@/lib/billing/portal/view";

const page = linkPage(viewInvoice, "Invoice from", (view, _query, token) => (
  <InvoicePage view={view} path={`/invoice/${token}`} pay={payInvoiceAction.bind(null, token)} />
));

export const generateMetadata = page.generateMetadata;
export default page.Page;
