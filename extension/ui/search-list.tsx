import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon } from "../../shared/ui/icon.tsx";
import { useFocusedId } from "./use-focus.ts";

/** As `.option` in panel.css. */
const ROW_REM = 2.25;
const ROWS_PER_PAGE = 8;
/** What the popup has room for. A taller list adds rows once it has been measured. */
const FIRST_ROWS = 12;
const SPARE_ROWS = 3;
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: ROWS_PER_PAGE, PageUp: -ROWS_PER_PAGE };

interface SearchListProps<Item> {
  /** Such as "tenants". */
  noun: string;
  query: string;
  onQuery: (query: string) => void;
  items: readonly Item[];
  /** How many more are still being read. */
  unread?: number;
  renderItem: (item: Item) => ComponentChildren;
  onPick: (item: Item) => void;
  /** The items are those of an earlier query, so Enter waits. */
  isStale?: boolean;
  /** Sees the keys that the list has no use for, with the highlighted item. */
  onKey?: (event: KeyboardEvent, item: Item) => void;
  /** Stands in for an empty list. */
  children: ComponentChildren;
}

/** A search field that steers a list. Only the rows in view exist, so the list's length does not matter. */
export function SearchList<Item extends { id: string }>(props: SearchListProps<Item>): VNode {
  const { noun, query, onQuery, items, unread = 0, renderItem, onPick, isStale, onKey, children } = props;
  const id = useFocusedId();
  const list = useRef<HTMLDivElement>(null);
  const [rowHeight] = useState(() => ROW_REM * Number.parseFloat(getComputedStyle(document.documentElement).fontSize));
  const [firstInView, setFirstInView] = useState(0);
  const [rowsInView, setRowsInView] = useState(FIRST_ROWS);
  // By id, so that a list that is renewed in the background cannot slip another item under Enter.
  const [activeId, setActiveId] = useState<string>();
  const active =
    activeId === undefined
      ? 0
      : Math.max(
          0,
          items.findIndex((item) => item.id === activeId),
        );

  useLayoutEffect(() => {
    const box = list.current;
    if (!box || (active === 0 && firstInView === 0 && activeId === undefined)) return;
    box.scrollTop = Math.min(active * rowHeight, Math.max(box.scrollTop, (active + 1) * rowHeight - box.clientHeight));
    setFirstInView(Math.floor(box.scrollTop / rowHeight));
  }, [active, query]);

  useEffect(() => {
    const observer = new ResizeObserver(([box]) =>
      setRowsInView(Math.max(FIRST_ROWS, Math.ceil((box?.contentRect.height ?? 0) / rowHeight))),
    );
    if (list.current) observer.observe(list.current);
    return () => observer.disconnect();
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    const [item, step] = [items[active], STEPS[event.key]];
    if (!item || event.isComposing) return;
    if (step) setActiveId(items[Math.min(items.length - 1, Math.max(0, active + step))]?.id);
    else if (event.key === "Enter") event.repeat || isStale || onPick(item);
    else {
      if (event.altKey) setActiveId(item.id);
      onKey?.(event, item);
      return;
    }
    event.preventDefault();
  }

  const from = Math.max(0, Math.min(firstInView, items.length - 1) - SPARE_ROWS);
  const rows = items.slice(from, firstInView + rowsInView + SPARE_ROWS);
  const total = items.length + unread;
  return (
    <div class="search-list">
      <div class="search-field">
        <Icon name="search" />
        <input
          id={id}
          class="input"
          role="combobox"
          aria-label={`Search ${noun}`}
          aria-autocomplete="list"
          aria-expanded={items.length > 0}
          aria-controls={`${id}-list`}
          aria-activedescendant={rows[active - from] && `${id}-${active}`}
          placeholder={`Search ${noun}`}
          autocomplete="off"
          spellcheck={false}
          value={query}
          onInput={(event) => {
            setActiveId(undefined);
            onQuery(event.currentTarget.value);
          }}
          onKeyDown={onKeyDown}
        />
      </div>
      <div
        ref={list}
        id={`${id}-list`}
        class="options"
        role="listbox"
        aria-label={noun}
        aria-busy={unread > 0}
        tabIndex={-1}
        hidden={items.length === 0}
        onMouseDown={(event) => event.preventDefault()}
        onScroll={(event) => setFirstInView(Math.floor(event.currentTarget.scrollTop / rowHeight))}
      >
        <div style={{ height: `${total * rowHeight}px`, paddingTop: `${from * rowHeight}px` }}>
          {rows.map((item, offset) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the field has the focus and the keys
            <div
              key={from + offset}
              id={`${id}-${from + offset}`}
              class="option"
              role="option"
              aria-selected={from + offset === active}
              aria-posinset={from + offset + 1}
              aria-setsize={total}
              onClick={() => onPick(item)}
            >
              {renderItem(item)}
            </div>
          ))}
        </div>
      </div>
      {items.length === 0 && children}
    </div>
  );
}
