type Task = (lateMs: number) => void;

/** Runs tasks in the order given, none before its time, on one timer. Times are `performance.now()` values. */
export class Timeline {
  #waiting: { at: number; task: Task }[] = [];
  #timer: NodeJS.Timeout | undefined;
  #running = false;

  add(at: number, task: Task): void {
    this.#waiting.push({ at, task });
    if (!this.#timer && !this.#running) this.#runDue();
  }

  clear(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#waiting = [];
  }

  #runDue(): void {
    this.#timer = undefined;
    this.#running = true;
    for (let next = this.#waiting[0]; next; next = this.#waiting[0]) {
      const lateMs = performance.now() - next.at;
      if (lateMs < 0) {
        this.#timer = setTimeout(() => this.#runDue(), -lateMs);
        break;
      }
      this.#waiting.shift();
      next.task(lateMs);
    }
    this.#running = false;
  }
}
