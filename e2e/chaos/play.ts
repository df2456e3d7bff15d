import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import { newDice } from "./dice";
import type { World } from "./merchant";
import { GaveUp } from "./persist";
import { MIX } from "./stories/mix";
import { Scene, type Story } from "./stories/scene";
import type { Asked, Debt, Violation } from "./types";

/** Stories under way at once. Most of a story is waiting. */
const AT_ONCE = 64;
const TRIES = 4;

const DECK = MIX.flatMap(([story, weight]) => Array<Story>(weight).fill(story));

/** Plays stories, and keeps what they were promised. */
export class Player {
  readonly asked: Asked[] = [];
  readonly debts: Debt[] = [];
  /** Why stories ended early, and how often. */
  readonly gaveUp: Record<string, number> = {};
  readonly failures: Violation[] = [];
  played = 0;

  constructor(
    readonly world: World,
    readonly seed: string,
  ) {}

  /** Every story once, so that even a short run has every kind, and then the seeded mix until `enough`. None begins while `behind`. */
  async playUntil(enough: () => boolean, behind: () => boolean, lanes: number): Promise<void> {
    const deck = newDice(`${this.seed}:mix`);
    const lane = async (first?: Story) => {
      if (first) await this.#play(first);
      while (!enough()) await (behind() ? sleep(500) : this.#play(deck.pick(DECK)));
    };
    const firsts = MIX.map(([story]) => story);
    await Promise.all(
      Array.from({ length: Math.max(firsts.length, Math.min(AT_ONCE, lanes)) }, (_, n) => lane(firsts[n])),
    );
  }

  /** A fault can cut a story short before its last instruction. This plays them all again while any kind is missing. */
  async playMissing(missing: () => Promise<string[]>): Promise<void> {
    for (let round = 0; round < TRIES && (await missing()).length > 0; round++) {
      await Promise.all(MIX.map(([story]) => this.#play(story)));
    }
  }

  async #play(story: Story): Promise<void> {
    const number = ++this.played;
    try {
      await story(new Scene(this.world, newDice(`${this.seed}:${number}`), number, this.asked, this.debts));
    } catch (error) {
      if (error instanceof GaveUp) {
        const why = `${story.name}: ${error.message.replace(/\b[a-z]{3}_\w{20}\b|\d[\d\s.,]*/g, "… ").trim()}`;
        this.gaveUp[why] = (this.gaveUp[why] ?? 0) + 1;
      } else this.failures.push({ check: "unanswered", subject: `${story.name} ${number}`, detail: inspect(error) });
    }
  }
}
