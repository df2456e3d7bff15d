import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { loadOpen } from "@/app/_server/links";
import { readQuery, type SearchProps } from "@/app/_server/load";
import { startLinkAction } from "@/app/link/actions";
import { ClosedLink } from "@/components/checkout/closed-link";
import { LinkPage } from "@/components/checkout/link-page";
import { viewLink } from "@/lib/linking/view";
import { CLOSED_WORDS } from "@/lib/links/lifetime";

type Props = SearchProps & { params: Promise<{ token: string }> };

const loadLink = cache((token: string) => loadOpen(viewLink(token)));

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const view = await loadLink((await params).token);
  return { title: { absolute: view ? `Link your account to ${view.merchant}` : CLOSED_WORDS.title } };
}

export default async function LinkAccountPage(props: Props): Promise<ReactNode> {
  const { token } = await props.params;
  const link = await loadLink(token);
  if (!link) return <ClosedLink />;
  return <LinkPage link={link} problem={(await readQuery(props)).problem} start={startLinkAction.bind(null, token)} />;
}
