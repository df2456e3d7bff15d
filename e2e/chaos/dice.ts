import { seededRandom } from "@/sandbox/random";

export interface Dice {
  chance(share: number): boolean;
  /** A whole number, with both ends included. */
  between(least: number, most: number): number;
  pick<Item>(items: readonly Item[]): Item;
}

export function newDice(seed: string): Dice {
  const draw = seededRandom(seed);
  return {
    chance: (share) => draw() < share,
    between: (least, most) => least + Math.floor(draw() * (most - least + 1)),
    pick: <Item>(items: readonly Item[]) => items[Math.floor(draw() * items.length)] as Item,
  };
}
