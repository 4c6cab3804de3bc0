import { win32 } from 'node:path';
import { StartupError } from '@lobbypass/runtime';
import type { Installation, Plans, Step } from './plan.ts';

// Node cannot answer Windows' service manager, and a wrapper would be a binary of someone else's to ship and trust.
// Task Scheduler is part of Windows, and starts a program at boot with nobody signed in.

const TASK = 'Lobbypass';
const LOCAL_SYSTEM = 'S-1-5-18';

function literal(path: string): string {
  if (/%[^%\\]+%/.test(path)) throw new StartupError(`Windows would read a %variable% in ${path}. Rename the folder.`);
  return path.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** The trigger of every minute is ignored while the product runs, and so restarts it after a crash. */
const taskFile = ({ node, script, folder }: Installation): string => `<?xml version="1.0" encoding="UTF-16"?>
<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <RegistrationInfo><Description>Lobbypass, guest Wi-Fi vouchers</Description></RegistrationInfo>
  <Triggers>
    <BootTrigger />
    <TimeTrigger>
      <Repetition><Interval>PT1M</Interval></Repetition>
      <StartBoundary>2020-01-01T00:00:00</StartBoundary>
    </TimeTrigger>
  </Triggers>
  <Principals><Principal id="Author"><UserId>${LOCAL_SYSTEM}</UserId></Principal></Principals>
  <Settings>
    <MultipleInstancesPolicy>IgnoreNew</MultipleInstancesPolicy>
    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>
    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>
    <ExecutionTimeLimit>PT0S</ExecutionTimeLimit>
    <Priority>5</Priority>
  </Settings>
  <Actions Context="Author">
    <Exec>
      <Command>"${literal(node)}"</Command>
      <Arguments>"${literal(script)}" start --log-file lobbypass.log</Arguments>
      <WorkingDirectory>${literal(folder)}</WorkingDirectory>
    </Exec>
  </Actions>
</Task>
`;

const schtasks = (verb: string, ...rest: string[]): Step => ({ run: ['schtasks', verb, '/TN', TASK, ...rest] });
const stop = (): Step[] => [schtasks('/Change', '/DISABLE'), { ...schtasks('/End'), mayFail: true }];

export const windowsPlans: Plans = {
  install(describe) {
    const installation = describe();
    const file = win32.join(installation.folder, 'lobbypass-task.xml');
    return [
      { write: file, text: taskFile(installation), encoding: 'utf16le' },
      schtasks('/Create', '/XML', file, '/F'),
      { remove: file },
    ];
  },
  uninstall: () => [...stop(), schtasks('/Delete', '/F')],
  start: () => [schtasks('/Change', '/ENABLE'), schtasks('/Run')],
  stop,
};
