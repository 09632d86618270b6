/// <reference lib="dom" />

declare module "*.svg";

declare module "settings" {
  import paths = require("paths");

  namespace settings.formats {
    type Name = "json" | "toml";
    const known: readonly Name[];
  }

  function settings(file: string, format?: settings.formats.Name): Record<string, unknown>;
  export = settings;
}

declare global {
  interface Window {
    store: import("./store").Store<{ user: string | null }>;
    new <T>(seed: T): Window & { seed: T };
  }

  var VERSION: typeof import("./version").default;
}

export declare function assertDefined<T>(value: T): asserts value is NonNullable<T>;

export type Awaited<T> = T extends { then(done: (value: infer V) => unknown): unknown }
  ? Awaited<V>
  : T;
