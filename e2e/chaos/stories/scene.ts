import { toQuantity } from "@/lib/base/money/format";
import type { Answer, Api } from "../api";
import type { Dice } from "../dice";
import { CUSTOMER, type World } from "../merchant";
import type { Asked, Debt } from "../types";

/** One thing that a merchant and a customer do, from beginning to end. */
export type Story = (scene: Scene) => Promise<unknown>;

export const money = (cents: number): object => ({ quantity: toQuantity(cents), currency: "ZAR" });

export const CARD = { number: "4032035421088592", expiry: "12/45", code: "123" };
export const CARD_WITHOUT_FUNDS = { ...CARD, number: "4005519200000004" };

/** What a story plays with. It writes down whatever Paydesk accepts, which is what Paydesk is later held to. */
export class Scene {
  #references = 0;

  constructor(
    readonly world: World,
    readonly dice: Dice,
    readonly number: number,
    readonly asked: Asked[],
    readonly debts: Debt[],
  ) {}

  reference(): string {
    return `C${this.number}-${++this.#references}`;
  }

  /** Whole rand, below the amounts to which the sandbox gives a meaning. */
  cents(): number {
    return this.dice.between(20, 390) * 100;
  }

  call(request: string, body?: object, api: Api = this.world.api): Promise<Answer> {
    return api(request, body, this.dice.chance(0.05));
  }

  expect(asked: Asked): Asked {
    this.asked.push(asked);
    return asked;
  }

  owe(id: string, amount: number): Debt {
    const debt = { id, amount, attempts: [], unasked: 0 };
    this.debts.push(debt);
    return debt;
  }

  /** Creates something that the provider must come to hold. */
  async create(path: string, body: object, api?: Api): Promise<Answer & { asked: Asked }> {
    const answer = await this.call(`POST ${path}`, body, api);
    return { ...answer, asked: this.expect({ handle: answer.id }) };
  }

  /** The same, for an amount. */
  async move(path: string, amount: number, body: object = {}, api?: Api): Promise<Answer & { asked: Asked }> {
    const created = await this.create(path, { amount: money(amount), ...body }, api);
    created.asked.amount = amount;
    return created;
  }

  async customer(): Promise<string> {
    return (await this.call("POST /customers", CUSTOMER)).id;
  }

  /** The customer's part, on one of the provider's pages. */
  async submit(url: string | null, form: Record<string, string>): Promise<void> {
    const response = await fetch(url ?? "", { method: "POST", body: new URLSearchParams(form), redirect: "manual" });
    await response.arrayBuffer();
  }

  /** What the provider's card fields hand back. */
  async encrypt(card = CARD): Promise<object> {
    const url = `${this.world.sandboxUrl}/card-fields`;
    return (await (await fetch(url, { method: "POST", body: new URLSearchParams(card) })).json()).card;
  }
}
