export interface Fault {
  /** A whole path, its last parts (`user/add`), or a pattern tried on the path. */
  command: string | RegExp;
  /** With `after`, the command takes effect and only its answer is lost. */
  when: 'before' | 'after';
  /** `silence` leaves this command unanswered and the connection working. */
  how: 'close' | 'reset' | 'fatal' | 'silence' | 'trap';
  /** The text of the trap or of `!fatal`. */
  message?: string;
  /** How many matching commands fail. Default 1. */
  times?: number;
  /** How many pass first. Default 0. */
  skip?: number;
}

export class Faults {
  #armed: (Fault & { times: number; skip: number })[] = [];

  arm(fault: Fault): void {
    this.#armed.push({ ...fault, times: fault.times ?? 1, skip: fault.skip ?? 0 });
  }

  clear(): void {
    this.#armed = [];
  }

  /** Counts the command against the armed faults, and returns the first that is due. */
  take(path: string): Fault | undefined {
    if (this.#armed.length === 0) return undefined;
    this.#armed = this.#armed.filter((fault) => fault.times > 0);
    for (const fault of this.#armed) {
      if (!aimsAt(fault, path) || fault.skip-- > 0) continue;
      fault.times--;
      return fault;
    }
    return undefined;
  }
}

function aimsAt({ command }: Fault, path: string): boolean {
  if (typeof command !== 'string') return path.search(command) >= 0;
  return path.endsWith(command.startsWith('/') ? command : `/${command}`);
}
