import type { Settings } from './options.ts';
import type { Request } from './request.ts';
import type { RouterState } from './state.ts';

/** Unset properties are left out of the reply. */
export type Row = Record<string, string | number | boolean | undefined>;

/** Emits rows until it calls `finish` or the function that it returns is called. */
export type Stream = (emit: (row: Row) => void, finish: () => void) => () => void;

export interface Outcome {
  rows?: Iterable<Row>;
  ret?: string;
  stream?: Stream;
  reboot?: true;
}

export interface Command {
  /** `print` takes queries; `write` is denied to a read-only user. */
  kind: 'print' | 'read' | 'write';
  /** Any other argument traps. */
  args: readonly string[] | ((settings: Settings) => readonly string[]);
  /** For commands that some routers lack. */
  exists?: (settings: Settings) => boolean;
  run(request: Request, state: RouterState): Outcome | void;
}

/** By full path, or by verb before `under` has placed them. */
export type Commands = Record<string, Command>;

export function under(menu: string, commands: Commands): Commands {
  return Object.fromEntries(Object.entries(commands).map(([verb, command]) => [`${menu}/${verb}`, command]));
}

export function write(args: Command['args'], run: Command['run']): Command {
  return { kind: 'write', args, run };
}

/** A row now and one every interval, `count` in all, or as the request's `once` and `duration` allow. */
export function repeat(request: Request, state: RouterState, row: (index: number) => Row, count = Infinity): Outcome {
  if (request.flag('once')) return { rows: [row(0)] };
  const { streamIntervalMs } = state.settings;
  const total = Math.min(count, ((request.seconds('duration') ?? Infinity) * 1000) / streamIntervalMs);
  return {
    stream(emit, finish) {
      let index = 0;
      const tick = (): void => {
        emit(row(index++));
        if (index >= total) finish();
        else timer = setTimeout(tick, streamIntervalMs);
      };
      let timer = setTimeout(tick, 0);
      return () => clearTimeout(timer);
    },
  };
}
