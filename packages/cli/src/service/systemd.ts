import { join } from 'node:path';
import { StartupError } from '@lobbypass/runtime';
import type { Installation, Plans } from './plan.ts';

const UNIT = 'lobbypass.service';
const FIRST_UNPRIVILEGED_PORT = 1024;
/** Longer than the product itself takes to give up. */
const STOP_SECONDS = 30;

function literal(path: string): string {
  if (/\p{Cc}/u.test(path)) throw new StartupError(`systemd cannot name ${JSON.stringify(path)}. Rename the folder.`);
  return path.replaceAll('%', '%%');
}

const quoted = (path: string): string => `"${literal(path).replace(/["\\]/g, '\\$&')}"`;

function unitFile({ node, script, folder, writable, owner, ports, drainMs }: Installation): string {
  const needsLowPort = ports.some((port) => port < FIRST_UNPRIVILEGED_PORT);
  const capabilities = needsLowPort ? 'CAP_NET_BIND_SERVICE' : '';
  // WorkingDirectory takes no quotes, and its slash keeps a final space or backslash. The colon switches off $VARIABLES.
  return `[Unit]
Description=Lobbypass, guest Wi-Fi vouchers
Wants=network-online.target
After=network-online.target
RequiresMountsFor=${[folder, ...writable].map(quoted).join(' ')}

[Service]
Type=exec
User=${owner.uid}
Group=${owner.gid}
WorkingDirectory=${literal(folder)}/
ExecStart=:${quoted(node)} ${quoted(script)} start
SyslogIdentifier=lobbypass
Restart=always
RestartSec=5
KillMode=mixed
TimeoutStopSec=${STOP_SECONDS + Math.ceil(drainMs / 1000)}

UMask=0077
ProtectSystem=strict
ProtectHome=read-only
ReadWritePaths=${writable.map(quoted).join(' ')}
PrivateTmp=yes
NoNewPrivileges=yes
CapabilityBoundingSet=${capabilities}
AmbientCapabilities=${capabilities}
ProtectKernelTunables=yes
ProtectKernelModules=yes
ProtectKernelLogs=yes
ProtectControlGroups=yes
ProtectProc=invisible
RestrictAddressFamilies=AF_INET AF_INET6 AF_UNIX AF_NETLINK
RestrictNamespaces=yes
RestrictRealtime=yes
RestrictSUIDSGID=yes
LockPersonality=yes
SystemCallArchitectures=native
SystemCallFilter=@system-service
SystemCallErrorNumber=EPERM
# Devices stay visible for a printer on USB, and Node needs memory that is both writable and executable.

[Install]
WantedBy=multi-user.target
`;
}

export const systemdPlans = (unitDir: string): Plans => ({
  install(describe) {
    const installation = describe();
    return [
      { write: join(unitDir, UNIT), text: unitFile(installation), encoding: 'utf8' },
      // The service may write to these folders, but not make them.
      ...installation.writable.map((path) => ({ makeFolder: path })),
      { run: ['systemctl', 'daemon-reload'] },
      { run: ['systemctl', 'enable', UNIT] },
    ];
  },
  uninstall: () => [
    { run: ['systemctl', 'disable', '--now', UNIT] },
    { remove: join(unitDir, UNIT) },
    { run: ['systemctl', 'daemon-reload'] },
  ],
  start: () => [{ run: ['systemctl', 'start', UNIT] }],
  stop: () => [{ run: ['systemctl', 'stop', UNIT] }],
});
