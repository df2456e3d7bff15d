import { receiptPage } from "@/app/account/shared";

export { receiptMetadata as generateMetadata } from "@/app/account/shared";
export default receiptPage("invoice");
