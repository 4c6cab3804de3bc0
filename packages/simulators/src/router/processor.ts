import { Timeline } from '../timeline.ts';

/** The router's one CPU: tasks take their time one after another. */
export class Processor {
  readonly #timeline = new Timeline();
  #busyUntil = 0;
  #overshootMs = 0;

  run(workMs: number, task: () => void): void {
    // Timers fire late, which at 1 ms a task would halve the speed. The next task is shortened by as much.
    this.#busyUntil = Math.max(this.#busyUntil, performance.now() - this.#overshootMs) + workMs;
    this.#overshootMs = 0;
    this.#timeline.add(this.#busyUntil, (lateMs) => {
      this.#overshootMs = workMs > 0 ? Math.min(lateMs, 2) : 0;
      task();
    });
  }

  clear(): void {
    this.#timeline.clear();
    this.#busyUntil = 0;
  }
}
