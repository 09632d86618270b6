import { EventEmitter } from "node:events";
import * as timers from "node:timers/promises";

const DEFAULTS = Object.freeze({
  concurrency: 4,
  retries: 2,
  backoff: (attempt) => 100 * 2 ** attempt,
});

const DURATION = /^(?<amount>\d+(?:\.\d+)?)\s*(ms|s|m)$/i;

/**
 * Reads a duration such as "1.5s".
 * @param {string | number} value
 */
export function milliseconds(value) {
  if (typeof value === "number") return value;
  const [, amount, unit] = DURATION.exec(value) ?? [];
  switch (unit?.toLowerCase()) {
    case "ms":
      return +amount;
    case "s":
      return amount * 1e3;
    case "m":
      return amount * 60_000;
    default:
      throw new RangeError(`cannot read ${JSON.stringify(value)} as a duration`);
  }
}

export default class Queue extends EventEmitter {
  static #nextId = 1;
  #waiting = [];
  #running = new Set();

  constructor({ name = "queue", ...options } = {}) {
    super();
    this.name = name;
    this.options = { ...DEFAULTS, ...options };
  }

  get load() {
    return this.#running.size / this.options.concurrency;
  }

  add(task, priority = 0) {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ id: Queue.#nextId++, task, priority, resolve, reject });
      this.#waiting.sort((a, b) => b.priority - a.priority || a.id - b.id);
      queueMicrotask(() => this.#fill());
    });
  }

  *[Symbol.iterator]() {
    yield* this.#running;
    for (const job of this.#waiting) yield job;
  }

  #fill() {
    while (this.load < 1 && this.#waiting.length > 0) {
      const job = this.#waiting.shift();
      this.#running.add(job);
      this.#run(job)
        .then(job.resolve, job.reject)
        .finally(() => {
          this.#running.delete(job);
          this.#fill();
        });
    }
  }

  async #run({ id, task }) {
    for (let attempt = 0; ; attempt++) {
      try {
        return await task({ id, attempt });
      } catch (error) {
        // A fault in the task's own code does not go away.
        if (error instanceof TypeError) {
          throw error;
        } else if (attempt >= this.options.retries) {
          throw new Error(`${this.name}: job ${id} failed ${attempt ? `${attempt + 1} times` : "once"}`, { cause: error });
        } else {
          this.emit('retry', id, error);
        }
      }
      await timers.setTimeout(milliseconds(this.options.backoff(attempt)));
    }
  }
}
