import { spawnSync } from 'node:child_process';
import { realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadConfig, PROPERTIES_FILE, StartupError } from '@lobbypass/runtime';
import { explainingFileErrors, makeFolder } from '../files.ts';
import type { Installation, Plans, ServiceAction, Step } from './plan.ts';
import { systemdPlans } from './systemd.ts';
import { windowsPlans } from './windows.ts';

export interface ServiceOptions {
  dryRun?: boolean;
  unitDir: string;
}

const DONE: Record<ServiceAction, string> = {
  install: `Installed, with the settings in ${PROPERTIES_FILE}, not those of this shell. Next: lobbypass service start`,
  uninstall: 'Uninstalled. The data and the backups are untouched.',
  start: 'Started.',
  stop: 'Stopped.',
};

export async function service(action: ServiceAction, { dryRun, unitDir }: ServiceOptions): Promise<void> {
  const steps = plansForThisSystem(unitDir)[action](describeInstallation);
  if (dryRun) return steps.forEach(show);
  await explainingFileErrors(`Cannot ${action} the service, which takes an administrator's rights`, () =>
    steps.forEach(perform),
  );
  console.log(DONE[action]);
}

function plansForThisSystem(unitDir: string): Plans {
  if (process.platform === 'win32') return windowsPlans;
  if (process.platform === 'linux') return systemdPlans(unitDir);
  throw new StartupError('This works with systemd and on Windows. Have your service manager run lobbypass start.');
}

function describeInstallation(): Installation {
  // The service will not have this shell's environment.
  const { folder, dataDir, server, metricsPort } = loadConfig(process.cwd(), {});
  const owner = statSync(folder);
  if (process.platform === 'linux' && owner.uid === 0) {
    console.error(`The service runs as the owner of ${folder}, which is root. Better give it to a user of its own.`);
  }
  return {
    node: process.execPath,
    script: realpathSync(process.argv[1] ?? ''),
    folder,
    writable: [dataDir, join(folder, 'backup')],
    owner,
    ports: [server.port, metricsPort ?? 0].filter((port) => port > 0),
    drainMs: server.drainMs,
  };
}

/** A file's text goes to standard output alone, so that it can be redirected. */
function show(step: Step): void {
  if ('run' in step) console.error(`Would run: ${step.run.join(' ')}`);
  else if ('remove' in step) console.error(`Would remove ${step.remove}`);
  else if ('makeFolder' in step) console.error(`Would make ${step.makeFolder}`);
  else {
    console.error(`Would write ${step.write}:`);
    process.stdout.write(step.text);
  }
}

function perform(step: Step): void {
  if ('run' in step) run(step.run, step.mayFail);
  else if ('remove' in step) rmSync(step.remove, { force: true });
  else if ('makeFolder' in step) makeFolder(step.makeFolder, process.cwd());
  else writeFileSync(step.write, (step.encoding === 'utf16le' ? '\uFEFF' : '') + step.text, step.encoding);
}

function run([program, ...args]: [string, ...string[]], mayFail = false): void {
  const { error, status } = spawnSync(program, args, { stdio: 'inherit' });
  if (error) throw new StartupError(`Cannot run ${program} (${(error as NodeJS.ErrnoException).code}).`);
  if (status === 0 || mayFail) return;
  throw new StartupError(`${program} ${args.join(' ')} failed. It needs an administrator's rights.`);
}
