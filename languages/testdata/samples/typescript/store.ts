// A typed store with selectors, middleware and undo.

import type { Clock } from "./clock";
import { type Logger, createLogger } from "./log";

export type Listener<T> = (state: Readonly<T>, previous?: T) => void;
export type Patch<T> = { readonly [K in keyof T]?: T[K] extends object ? Patch<T[K]> : T[K] };
type Path = `${string}.${string}` | "root";

export const enum Phase {
  Idle,
  Writing = 1 << 1,
  Closed = "closed",
}

export interface Options<T> extends Partial<Limits> {
  name: string;
  clock?: Clock;
  equal?(a: T, b: T): boolean;
  [extra: `x-${string}`]: unknown;
}

interface Limits {
  history: number;
  listeners: [soft: number, hard?: number];
}

export abstract class Source<T> {
  protected readonly listeners = new Set<Listener<T>>();

  abstract get state(): T;

  subscribe(listener: Listener<T>): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }
}

export class Store<T extends object> extends Source<T> implements Disposable {
  static #count = 0;
  private history: Array<Array<T>> = [[]];
  private log!: Logger;
  phase: Phase = Phase.Idle;

  constructor(private current: T, public readonly options: Options<T>) {
    super();
    this.log = createLogger(`${options.name}-${Store.#count++}`);
  }

  override get state(): T {
    return this.current;
  }

  select<K extends keyof T>(key: K): T[K];
  select<R>(pick: (state: T) => R): R;
  select(how: keyof T | ((state: T) => unknown)) {
    return typeof how === "function" ? how(this.current) : this.current[how];
  }

  @traced("write")
  async write(patch: Patch<T>, { at = "root" }: { at?: Path } = {}): Promise<boolean> {
    const next = { ...this.current, ...patch } as T;
    if (this.options.equal?.(next, this.current) || this.listeners.size < 1) {
      return false;
    }
    this.history.at(-1)!.push(this.current);
    for (const listener of this.listeners) {
      try {
        await listener(next, this.current);
      } catch (error: unknown) {
        this.log.warn(at, <Error>error);
      }
    }
    this.current = next;
    return true;
  }

  [Symbol.dispose](): void {
    this.phase = Phase.Closed;
  }
}

export function isStore<T extends object>(value: unknown): value is Store<T> {
  return value instanceof Store;
}

export const defaults = { history: 50, listeners: [10] } as const satisfies Partial<Limits>;
