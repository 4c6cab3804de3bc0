export interface Item {
  readonly id: string;
}

type Watcher<T> = (item: T, removed: boolean) => void;

/** The items of one menu in order of creation, indexed by id and by one key. */
export class Table<T extends Item> {
  readonly #items = new Map<string, T>();
  /** Folded to lower case, so that one index serves both rules for duplicate names. */
  readonly #byKey = new Map<string, T[]>();
  readonly #watchers = new Set<Watcher<T>>();
  readonly #keyOf: (item: T) => string;
  #lastId = 0;

  constructor(keyOf: (item: T) => string) {
    this.#keyOf = keyOf;
  }

  all(): T[] {
    return [...this.#items.values()];
  }

  get(id: string): T | undefined {
    return this.#items.get(id);
  }

  find(key: string): T[] {
    return this.findIgnoringCase(key).filter((item) => this.#keyOf(item) === key);
  }

  findIgnoringCase(key: string): readonly T[] {
    return this.#byKey.get(key.toLowerCase()) ?? [];
  }

  add(fields: Omit<T, 'id'>): T {
    const item = { id: `*${(++this.#lastId).toString(16).toUpperCase()}`, ...fields } as T;
    this.#items.set(item.id, item);
    this.#index(item);
    this.#announce(item, false);
    return item;
  }

  update(item: T, changes: Partial<T>): void {
    const rekeyed = this.#keyOf({ ...item, ...changes }) !== this.#keyOf(item);
    if (rekeyed) this.#unindex(item);
    Object.assign(item, changes);
    if (rekeyed) this.#index(item);
    this.#announce(item, false);
  }

  remove(item: T): void {
    if (!this.#items.delete(item.id)) return;
    this.#unindex(item);
    this.#announce(item, true);
  }

  /** Returns the function that stops watching. */
  watch(watcher: Watcher<T>): () => void {
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  #index(item: T): void {
    const key = this.#keyOf(item).toLowerCase();
    this.#byKey.set(key, [...this.findIgnoringCase(key), item]);
  }

  #unindex(item: T): void {
    const key = this.#keyOf(item).toLowerCase();
    const others = this.findIgnoringCase(key).filter((other) => other !== item);
    if (others.length > 0) this.#byKey.set(key, others);
    else this.#byKey.delete(key);
  }

  #announce(item: T, removed: boolean): void {
    for (const watcher of this.#watchers) watcher(item, removed);
  }
}
