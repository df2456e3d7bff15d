import { pdfRoute } from "@/app/account/shared";

export const GET = pdfRoute("account");
