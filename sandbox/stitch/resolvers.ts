import { clientRoot } from "./client-root";
import { userRoot } from "./linkpay/user-root";
import { Refusal } from "./refusal";
import { schema } from "./schema";
import type { Caller } from "./tokens";

const ROOT_FIELDS = Object.keys({ ...schema.getQueryType()?.getFields(), ...schema.getMutationType()?.getFields() });

/** The root of every query and mutation, as one caller sees it. What belongs to the other kind of token is refused. */
export function rootFor(caller: Caller): object {
  const refuse = () => {
    throw new Refusal("FORBIDDEN", `This field needs a ${caller.link ? "client" : "user"} token.`);
  };
  return {
    ...Object.fromEntries(ROOT_FIELDS.map((name) => [name, refuse])),
    ...(caller.link ? userRoot(caller, caller.link) : clientRoot(caller)),
  };
}
