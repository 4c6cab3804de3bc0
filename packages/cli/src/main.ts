import { MAX_PAGE_SIZE, SERVICES, type ServiceName, type TrailHead } from '@lobbypass/contracts';
import { loadConfig, StartupError, type Config } from '@lobbypass/runtime';
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import type { TailOptions } from './audit/tail.ts';
import type { ServiceAction } from './service/plan.ts';
import type { ServiceOptions } from './service/service.ts';

const config = (): Config => loadConfig(process.cwd(), process.env);

const wholeNumberUpTo =
  (max: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 0 to ${max}.`);
  };

function trailHead(text: string): TrailHead {
  const [, sequence, hash] = /^(\d{1,15}):([\da-f]{64})$/.exec(text.trim().toLowerCase()) ?? [];
  if (hash) return { sequence: Number(sequence), hash };
  throw new InvalidArgumentError('It must be a head as this command prints it: a sequence, a colon and a hash.');
}

const program = new Command('lobbypass')
  .description('Guest Wi-Fi vouchers for hotels. Settings come from application.properties and the environment.')
  .version(manifest.version)
  .showHelpAfterError();

program
  .command('start')
  .description('run the product, or with nats.url some of its services')
  .addArgument(new Argument('[service...]').choices(SERVICES))
  .option('--log-file <file>', 'append the log to a file, not to standard output')
  .action(async (services: ServiceName[], { logFile }: { logFile?: string }) =>
    (await import('./start.ts')).start(config(), services, logFile),
  );

program
  .command('demo')
  .description('run the product with a simulated router and printer, and throw-away data')
  .action(async () => (await import('./demo.ts')).demo(process.env));

program
  .command('backup')
  .description('write the embedded database and its key to backup/backup.tgz')
  .action(async () => console.log(await (await import('./backup/backup.ts')).backup(config())));

program
  .command('restore')
  .description('replace the embedded database with a backup, while the product is stopped')
  .argument('<file>')
  .action(async (file: string) => console.log(await (await import('./backup/restore.ts')).restore(config(), file)));

program
  .command('service')
  .description('run the product from this folder whenever the machine starts, with systemd or on Windows')
  .addArgument(new Argument('<action>').choices(['install', 'uninstall', 'start', 'stop']))
  .option('--dry-run', 'print what would be written and run, and do nothing')
  .option('--unit-dir <folder>', 'where systemd units are kept', '/etc/systemd/system')
  .action(async (action: ServiceAction, options: ServiceOptions) =>
    (await import('./service/service.ts')).service(action, options),
  );

const audit = program.command('audit').description('watch or check the trail of events');

audit
  .command('tail')
  .description('show the last events, and new ones as they happen')
  .option('--url <url>', 'the gateway (default: this machine, at server.port)')
  .addOption(new Option('--key <key>', 'an API key with the role AUDITOR or ADMIN').env('LOBBYPASS_KEY'))
  .option('--site <id>', 'only this site')
  .option('--type <types>', 'only these types, such as voucher,print.failed')
  .option('--actor <name>', 'only this actor')
  .option('--from <time>', 'everything since this time, such as 2026-12-31T08:00')
  .option('--to <time>', 'only before this time')
  .option('--after <sequence>', 'everything after this entry', wholeNumberUpTo(Number.MAX_SAFE_INTEGER))
  .option('-n, --lines <count>', 'how many of the last events to show', wholeNumberUpTo(MAX_PAGE_SIZE), 20)
  .option('--json', 'one JSON object a line')
  .option('--no-follow', 'stop after the events that exist now')
  .action(async (options: TailOptions) => (await import('./audit/tail.ts')).tail(config, options));

audit
  .command('verify')
  .description('check that no entry was changed or removed, and print the head')
  .option('--head <sequence:hash>', 'a head printed earlier, which must still be in the trail', trailHead)
  .action(async ({ head }: { head?: TrailHead }) => (await import('./audit/verify.ts')).verify(config(), head));

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof StartupError ? error.message : error);
  process.exitCode = 1;
}
