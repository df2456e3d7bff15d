import { linkPage } from "@/app/_server/link-page";
import { ReceiptPage } from "@/components/movements/receipts/receipt-page";
import { viewLinkReceipt } from "@/lib/movements/receipts/view";

const page = linkPage(viewLinkReceipt, "Receipt from", (receipt, _query, token) => (
  <ReceiptPage receipt={receipt} back={`/pay/${token}`} />
));

export const generateMetadata = page.generateMetadata;
export default page.Page;
