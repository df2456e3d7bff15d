import { redirect } from "next/navigation";
import { rememberedPage } from "../back";

export async function GET(): Promise<Response> {
  redirect((await rememberedPage()) ?? "/account/elsewhere");
}
