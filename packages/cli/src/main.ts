import { SERVICES, type ServiceName } from '@lobbypass/contracts';
import { loadConfig, StartupError, type Config } from '@lobbypass/runtime';
import { Argument, Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };

const config = (): Config => loadConfig(process.cwd(), process.env);

const program = new Command('lobbypass')
  .description('Guest Wi-Fi vouchers for hotels. Settings come from application.properties and the environment.')
  .version(manifest.version)
  .showHelpAfterError();

program
  .command('start')
  .description('run the product, or with nats.url some of its services')
  .addArgument(new Argument('[service...]').choices(SERVICES))
  .action(async (services: ServiceName[]) => (await import('./start.ts')).start(config(), services));

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof StartupError ? error.message : error);
  process.exitCode = 1;
}
