import { redirect } from "next/navigation";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { customerOfCard } from "@/lib/cards/get";
import { pathOf } from "@/lib/paths";

/** A card has no page of its own: it is shown on its customer's. */
export default async function CardPage({ params }: IdProps): Promise<never> {
  redirect(pathOf(await load(customerOfCard(await requireContext(), (await params).id))));
}
