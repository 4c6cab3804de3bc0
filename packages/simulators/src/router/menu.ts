import { write, type Command, type Commands, type Outcome, type Row } from './command.ts';
import { checkQueries, matches, requiredValue } from './query.ts';
import type { Request } from './request.ts';
import type { RouterState } from './state.ts';
import type { Item, Table } from './table.ts';
import { Category, Trap } from './trap.ts';

/** How a table appears in one dialect. */
export interface Menu<T extends Item> {
  table(state: RouterState): Table<T>;
  /** The printed field that the table is indexed by. */
  key: string;
  /** Turns a value of that field into the table's key, where they differ. */
  keyFor?(value: string, state: RouterState): string;
  view(item: T, state: RouterState): Row;
}

export const SELECTORS = ['.id', 'numbers'];
const PRINT_ARGS = ['.proplist', 'count-only', 'detail', 'without-paging'];

/** `print`, its old name `getall`, and `listen`. */
export function readable<T extends Item>(menu: Menu<T>): Commands {
  const rowOf = (item: T, state: RouterState): Row => ({ '.id': item.id, ...menu.view(item, state) });
  return {
    ...printable(function* (state, { queries }) {
      for (const item of candidates(menu, state, queries)) yield rowOf(item, state);
    }),
    listen: {
      kind: 'read',
      args: ['.proplist'],
      run: (request, state) => ({
        stream: (emit) =>
          menu.table(state).watch((item, removed) => {
            emit(removed ? { '.id': item.id, '.dead': true } : project(rowOf(item, state), request));
          }),
      }),
    },
  };
}

/** `print` and `getall` over rows that no table holds. */
export function printable(source: (state: RouterState, request: Request) => Iterable<Row>): Commands {
  const print: Command = {
    kind: 'print',
    args: PRINT_ARGS,
    run(request, state): Outcome {
      checkQueries(request.queries);
      const rows = filter(source(state, request), request);
      return request.flag('count-only') ? { ret: String(Array.from(rows).length) } : { rows };
    },
  };
  return { print, getall: print };
}

/** A write to each item that `numbers` or `.id` names. */
export function onEach<T extends Item>(
  menu: Menu<T>,
  args: readonly string[],
  act: (item: T, state: RouterState, request: Request) => void,
): Command {
  return write([...SELECTORS, ...args], (request, state) => {
    for (const item of select(menu, request, state)) act(item, state, request);
  });
}

export function removal<T extends Item>(menu: Menu<T>): Command {
  return onEach(menu, [], (item, state) => menu.table(state).remove(item));
}

/** A comma in the selector always separates items, even when some name holds one. */
export function select<T extends Item>(menu: Menu<T>, request: Request, state: RouterState): T[] {
  const table = menu.table(state);
  const byId = request.text('.id');
  return (byId ?? request.required('numbers')).split(',').map((selector) => {
    let item: T | undefined;
    if (selector.startsWith('*')) item = table.get(selector.toUpperCase());
    else if (!byId && state.settings.digitsAsPosition && /^\d+$/.test(selector)) item = table.all()[Number(selector)];
    else if (menu.key.endsWith('name')) item = table.find(selector)[0];
    if (!item) throw new Trap(state.settings.noSuchItemMessage, Category.missing);
    return item;
  });
}

/** The item that an argument such as `profile` names: exactly, or else by a unique prefix. */
export function named<T extends Item & { name: string }>(
  table: Table<T>,
  argument: string,
  request: Request,
  state: RouterState,
): T {
  const value = request.required(argument);
  return table.find(value)[0] ?? table.get(value) ?? namedAmong(table.all(), argument, request, state);
}

export function namedAmong<T extends { name: string }>(
  items: readonly T[],
  argument: string,
  request: Request,
  state: RouterState,
): T {
  const value = request.required(argument);
  const exact = items.find(({ name }) => name === value);
  if (exact) return exact;

  const [first, second] = state.settings.prefixMatching ? items.filter(({ name }) => name.startsWith(value)) : [];
  if (!first) throw new Trap(`input does not match any value of ${argument}`, Category.argument);
  if (second) {
    throw new Trap(`ambiguous value of ${argument}, more than one possible value matches input`, Category.argument);
  }
  return first;
}

function candidates<T extends Item>(menu: Menu<T>, state: RouterState, queries: readonly string[]): T[] {
  const table = menu.table(state);
  const key = requiredValue(queries, menu.key);
  if (key !== undefined) return table.find(menu.keyFor?.(key, state) ?? key);
  const id = requiredValue(queries, '.id');
  if (id === undefined) return table.all();
  const item = table.get(id);
  return item ? [item] : [];
}

function* filter(rows: Iterable<Row>, request: Request): Generator<Row> {
  for (const row of rows) if (matches(row, request.queries)) yield project(row, request);
}

function project(row: Row, request: Request): Row {
  const wanted = request.text('.proplist')?.split(',');
  return wanted ? Object.fromEntries(Object.entries(row).filter(([name]) => wanted.includes(name))) : row;
}
