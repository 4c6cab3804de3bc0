export type ServiceAction = 'install' | 'uninstall' | 'start' | 'stop';

/** What the service is to run, and where. */
export interface Installation {
  node: string;
  script: string;
  folder: string;
  /** The folders that the product writes to. */
  writable: string[];
  /** Of the working folder. */
  owner: { uid: number; gid: number };
  ports: number[];
  drainMs: number;
}

/** An action is planned as steps first, so that `--dry-run` shows exactly what a real run does. */
export type Step =
  | { write: string; text: string; encoding: 'utf8' | 'utf16le' }
  | { remove: string }
  | { makeFolder: string }
  | { run: [program: string, ...args: string[]]; mayFail?: true };

/** Only `install` asks for the installation, so that a broken settings file cannot prevent a stop. */
export type Plans = Record<ServiceAction, (describe: () => Installation) => Step[]>;
