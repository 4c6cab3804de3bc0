import { expect, test } from 'vitest';
import { windowsPlans } from './windows.ts';

const installedIn = (folder: string) => () => ({
  node: 'C:\\Program Files\\nodejs\\node.exe',
  script: `${folder}\\lobbypass.js`,
  folder,
});

test("a folder's name stays text in the task", () => {
  const [{ write, text }, create] = windowsPlans.install(installedIn('C:\\B&B 100%'));

  expect(text).toContain('<Arguments>"C:\\B&amp;B 100%\\lobbypass.js" start --log-file lobbypass.log</Arguments>');
  expect(create).toEqual({ run: ['schtasks', '/Create', '/TN', 'Lobbypass', '/XML', write, '/F'] });
  expect(() => windowsPlans.install(installedIn('C:\\%TEMP%'))).toThrow('Rename the folder');
});

test('a stopped task is disabled first, so that its trigger does not bring it back', () => {
  expect(windowsPlans.stop().map(({ run }) => run.join(' '))).toEqual([
    'schtasks /Change /TN Lobbypass /DISABLE',
    'schtasks /End /TN Lobbypass',
  ]);
});
