import { type NextRequest, NextResponse } from "next/server";
import { turnAway } from "@/lib/links/turn-away";

/** Tells pages their own address, so that signing in can lead back to it. It decides nothing about access. */
export async function proxy(request: NextRequest): Promise<Response> {
  const busy = await turnAway(request);
  if (busy) return busy;
  const headers = new Headers(request.headers);
  headers.set("x-paydesk-path", request.nextUrl.pathname + request.nextUrl.search);
  return NextResponse.next({ request: { headers } });
}

export const config = { matcher: "/((?!api/|_next/|icon.svg).*)" };
