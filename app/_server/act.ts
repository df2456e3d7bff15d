import { refresh } from "next/cache";
import { headers } from "next/headers";
import type { Context } from "@/lib/access/context";
import { noteActivity } from "@/lib/auth/session";
import { AppError } from "@/lib/errors";
import { takeAllowance } from "@/lib/limits/take";
import { SCOPE_HEADER, scopeOf } from "@/lib/live/scope";
import type { Result } from "@/lib/result";
import { loggedAction } from "./logged-action";
import { currentVisitor, type Visitor } from "./session";

const ACTIONS_A_MINUTE = 600;

type UseCase<Input, Value> = (ctx: Context, input: Input) => Promise<Value>;

/** The body of a server action for anyone who is signed in, member or not. */
export function asVisitor<Value>(perform: (visitor: Visitor) => Promise<Value>): Promise<Result<Value>> {
  return loggedAction(async (line) => {
    const visitor = await currentVisitor();
    Object.assign(line, {
      user: visitor?.userId,
      organization: visitor?.ctx?.organizationId,
      mode: visitor?.ctx?.mode,
    });
    return answer(visitor, perform);
  });
}

async function answer<Value>(
  visitor: Visitor | null,
  perform: (visitor: Visitor) => Promise<Value>,
): Promise<Result<Value>> {
  if (!visitor) {
    return {
      ok: false,
      code: "signed_out",
      message: "Your session has ended. Sign in again in another tab, then retry here.",
      fields: {},
    };
  }
  const { allowed, resetSeconds } = await takeAllowance(`action:${visitor.userId}`, ACTIONS_A_MINUTE);
  if (!allowed) {
    const message = `You have made over ${ACTIONS_A_MINUTE} requests in a minute, so this one was refused. Try again in ${resetSeconds} s.`;
    return { ok: false, code: "too_many", message, fields: {} };
  }
  await noteActivity(visitor.session.id);
  try {
    return { ok: true, value: await perform(visitor) };
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    return { ok: false, code: error.code, message: error.message, fields: error.fields };
  }
}

/** The body of a server action that only reads: run one use case as the signed-in member. */
export function ask<Input, Value>(perform: UseCase<Input, Value>, input: Input): Promise<Result<Value>> {
  return asVisitor(async ({ ctx }) => {
    if (!ctx) throw new AppError("forbidden", "You are not a member of any organization.");
    // A form that was filled in under "Test mode" must never move live money.
    const shown = (await headers()).get(SCOPE_HEADER);
    if (shown && shown !== scopeOf(ctx)) {
      throw new AppError(
        "conflict",
        `This page is out of date: you are now in ${ctx.organizationName}, in ${ctx.mode} mode. The request was refused. Reload the page.`,
      );
    }
    return perform(ctx, input);
  });
}

/** The body of a server action that changes something. The page is read again with the answer. */
export async function act<Input, Value>(perform: UseCase<Input, Value>, input: Input): Promise<Result<Value>> {
  const result = await ask(perform, input);
  if (result.ok) refresh();
  return result;
}
