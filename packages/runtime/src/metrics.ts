import { Counter, Gauge, Histogram, Registry } from 'prom-client';

const PREFIX = 'lobbypass_';
const LATENCY_BUCKETS_SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

type Sample = [labels: Record<string, string>, value: number];

/** One per process. Services that share the process may ask for the same metric, and get the same one. */
export class Metrics {
  readonly registry = new Registry();
  readonly #readers = new Map<string, (() => Sample[] | Promise<Sample[]>)[]>();

  counter(name: string, help: string, labelNames: string[]): Counter {
    return this.#existing<Counter>(name) ?? new Counter(this.#options(name, help, labelNames));
  }

  /** A histogram of seconds. */
  latency(name: string, help: string, labelNames: string[]): Histogram {
    return (
      this.#existing<Histogram>(name) ??
      new Histogram({ ...this.#options(name, help, labelNames), buckets: LATENCY_BUCKETS_SECONDS })
    );
  }

  /** `read` is called at each scrape. If it fails, its samples are left out and the scrape goes on. */
  gauge(name: string, help: string, labelNames: string[], read: () => Sample[] | Promise<Sample[]>): void {
    const readers = this.#readers.get(name) ?? [];
    this.#readers.set(name, readers);
    if (readers.push(read) > 1) return;
    new Gauge({
      ...this.#options(name, help, labelNames),
      async collect() {
        const results = await Promise.allSettled(readers.map(async (reader) => reader()));
        this.reset();
        for (const result of results) {
          if (result.status === 'fulfilled') result.value.forEach(([labels, value]) => this.set(labels, value));
        }
      },
    });
  }

  #existing<T>(name: string): T | undefined {
    return this.registry.getSingleMetric(PREFIX + name) as T | undefined;
  }

  #options(
    name: string,
    help: string,
    labelNames: string[],
  ): { name: string; help: string; labelNames: string[]; registers: Registry[] } {
    return { name: PREFIX + name, help, labelNames, registers: [this.registry] };
  }
}
