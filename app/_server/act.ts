import { refresh } from "next/cache";
import type { Context } from "@/lib/access/context";
import { AppError } from "@/lib/errors";
import type { Result } from "@/lib/result";
import { currentVisitor } from "./session";

type UseCase<Input, Value> = (ctx: Context, input: Input) => Promise<Value>;

/** The body of a server action that only reads: run one use case as the signed-in member. */
export async function ask<Input, Value>(perform: UseCase<Input, Value>, input: Input): Promise<Result<Value>> {
  const visitor = await currentVisitor();
  if (!visitor) {
    return {
      ok: false,
      code: "signed_out",
      message: "Your session has ended. Sign in again in another tab, then retry here.",
      fields: {},
    };
  }
  if (!visitor.ctx)
    return { ok: false, code: "forbidden", message: "You are not a member of any organization.", fields: {} };

  try {
    return { ok: true, value: await perform(visitor.ctx, input) };
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    return { ok: false, code: error.code, message: error.message, fields: error.fields };
  }
}

/** The body of a server action that changes something. The page is read again with the answer. */
export async function act<Input, Value>(perform: UseCase<Input, Value>, input: Input): Promise<Result<Value>> {
  const result = await ask(perform, input);
  if (result.ok) refresh();
  return result;
}
