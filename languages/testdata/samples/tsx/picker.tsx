// A list from which to pick one item, with a filter.

import * as React from "react";
import { useMemo, useState, type ReactNode } from "react";

export interface PickerProps<T> {
  items: readonly T[];
  label: (item: T) => string;
  onPick(item: T, index: number): void;
  empty?: ReactNode;
}

type Order = "given" | "alphabetical";

const identity = <T,>(value: T): T => value;

function useFilter<T>(items: readonly T[], label: (item: T) => string, order: Order) {
  const [text, setText] = useState<string>("");
  const shown = useMemo(() => {
    const found = items.filter((item) => label(item).toLowerCase().includes(text));
    return order === "given" ? found : found.sort((a, b) => (label(a) < label(b) ? -1 : 1));
  }, [items, label, order, text]);
  return [shown, setText] as const;
}

export function Picker<T extends { id: number }>({ items, label, onPick, empty = "Nothing" }: PickerProps<T>) {
  const [order, setOrder] = useState<Order>("given");
  const [shown, setText] = useFilter(items, label, order);
  const input = React.useRef<HTMLInputElement | null>(null);

  if (items.length < 1) {
    return <p className="empty">{empty}</p>;
  }
  return (
    <section aria-label="Picker" data-count={shown.length}>
      <header>
        <input ref={input} onChange={(event: React.ChangeEvent<HTMLInputElement>) => setText(event.target.value)} />
        <Select<Order> value={order} options={["given", "alphabetical"]} format={identity} onChange={setOrder} />
      </header>
      {/* The keys keep each row's state as the filter changes. */}
      <ul>
        {shown.map((item, index) => (
          <li key={item.id} onClick={() => onPick(item, index)}>
            {label(item)} &mdash; number {index + 1}
          </li>
        ))}
      </ul>
      {shown.length > 0 || (
        <>
          No match. <button onClick={() => input.current!.focus()}>Try again</button>
        </>
      )}
    </section>
  );
}

export default class Boundary extends React.Component<{ children: ReactNode }, { failed: boolean }> {
  state = { failed: false };

  render(): ReactNode {
    return this.state.failed ? <Picker.Failure {...this.props} /> : this.props.children;
  }
}
