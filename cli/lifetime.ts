/** Everything that a command has started, so that all of it stops again, last first. */
export class Lifetime {
  readonly #stops: (() => unknown)[] = [];
  #settle: (error?: Error) => void = () => {};
  #over = false;

  /** Resolves on a request to stop, and rejects when a part dies. */
  readonly ended = new Promise<void>((resolve, reject) => {
    this.#settle = (error) => (error ? reject(error) : resolve());
  });

  constructor() {
    this.ended.catch(() => {});
  }

  /** Registers the way to stop something. Throws if it is too late to carry on starting things. */
  defer(stop: () => unknown): void {
    this.#stops.push(stop);
    if (this.#over) throw new Error("Stopped while starting.");
  }

  end(error?: Error): void {
    this.#over = true;
    this.#settle(error);
  }

  async close(): Promise<void> {
    this.end();
    for (let stop = this.#stops.pop(); stop; stop = this.#stops.pop()) {
      await Promise.resolve().then(stop).catch(console.error);
    }
  }
}
