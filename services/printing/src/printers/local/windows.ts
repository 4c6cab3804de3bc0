import { faulty, unconfirmed } from '../troubles.ts';
import { oneWay, SPOOL_MS, type Outlet } from './outlet.ts';
import { linesOf, runProgram } from './run-program.ts';

// The scripts are constants. The printer's name reaches them in the environment and the ticket on standard input,
// so neither is ever read as PowerShell.

const LIST = `
  [Console]::OutputEncoding = New-Object Text.UTF8Encoding $false
  Get-Printer | ForEach-Object { $_.Name }
`;

const PRINT = `
  $ErrorActionPreference = 'Stop'
  Add-Type @'
using System;
using System.Runtime.InteropServices;
public static class Spooler {
  [StructLayout(LayoutKind.Sequential, CharSet = CharSet.Unicode)]
  class Document { public string Name = "Lobbypass"; public string File = null; public string Type; }
  [DllImport("winspool.drv", CharSet = CharSet.Unicode)] static extern bool OpenPrinter(string name, out IntPtr printer, IntPtr defaults);
  [DllImport("winspool.drv", CharSet = CharSet.Unicode)] static extern int StartDocPrinter(IntPtr printer, int level, Document document);
  [DllImport("winspool.drv")] static extern bool StartPagePrinter(IntPtr printer);
  [DllImport("winspool.drv")] static extern bool WritePrinter(IntPtr printer, byte[] bytes, int count, out int written);
  [DllImport("winspool.drv")] static extern bool EndPagePrinter(IntPtr printer);
  [DllImport("winspool.drv")] static extern bool EndDocPrinter(IntPtr printer);
  [DllImport("winspool.drv")] static extern bool AbortPrinter(IntPtr printer);
  [DllImport("winspool.drv")] static extern bool ClosePrinter(IntPtr printer);

  // The job's id, or 0 if no job was begun.
  public static int Print(string name, string type, byte[] bytes) {
    IntPtr printer;
    if (!OpenPrinter(name, out printer, IntPtr.Zero)) return 0;
    try {
      int written, job = StartDocPrinter(printer, 1, new Document { Type = type });
      if (job == 0) return 0;
      if (StartPagePrinter(printer) && WritePrinter(printer, bytes, bytes.Length, out written) && written == bytes.Length
        && EndPagePrinter(printer) && EndDocPrinter(printer)) return job;
      AbortPrinter(printer);
      throw new Exception("The spooler did not take the whole job");
    } finally { ClosePrinter(printer); }
  }
}
'@
  function Now { [DateTimeOffset]::UtcNow.ToUnixTimeMilliseconds() }
  $bytes = [Convert]::FromBase64String([Console]::In.ReadToEnd())
  $printer = Get-Printer | Where-Object { $_.Name -ceq $env:LOBBYPASS_PRINTER }
  $driver = Get-PrinterDriver | Where-Object { $_.Name -eq $printer.DriverName } | Select-Object -First 1
  $type = if ($driver.MajorVersion -ge 4) { 'XPS_PASS' } else { 'RAW' }
  if ((Now) -ge [long]$env:LOBBYPASS_UNTIL) { 'refused'; exit }
  $id = [Spooler]::Print($env:LOBBYPASS_PRINTER, $type, $bytes)
  if ($id -eq 0) { 'refused'; exit }
  $until = [Math]::Min([long]$env:LOBBYPASS_UNTIL, (Now) + ${SPOOL_MS})
  do {
    Start-Sleep -Milliseconds 100
    $job = Get-PrintJob -PrinterObject $printer | Where-Object { $_.Id -eq $id -and $_.JobStatus -notmatch 'Printed|Complete' }
  } while ($job -and (Now) -lt $until)
  if ($job) { $job | Remove-PrintJob; 'withdrawn' } else { 'sent' }
`;

const LIST_TIMEOUT_MS = 6000;

const powershell = (script: string, options: Parameters<typeof runProgram>[2]): Promise<string | undefined> => {
  const encoded = Buffer.from(script, 'utf16le').toString('base64');
  return runProgram('powershell.exe', ['-NoProfile', '-NonInteractive', '-EncodedCommand', encoded], options);
};

export const windowsSpooler: Outlet = {
  via: 'WINDOWS',

  list: async () => linesOf(await powershell(LIST, { timeoutMs: LIST_TIMEOUT_MS })),

  open: ({ name, address }, { settleBy, drainBy }) =>
    Promise.resolve(
      oneWay(async (ticket) => {
        const answer = await powershell(PRINT, {
          input: ticket.toString('base64'),
          env: { LOBBYPASS_PRINTER: address, LOBBYPASS_UNTIL: String(Math.floor(settleBy)) },
          timeoutMs: Math.ceil(drainBy - Date.now()),
        });
        const verdict = linesOf(answer).at(-1);
        if (verdict === 'sent') return { state: 'SENT' };
        if (verdict === 'refused') {
          return {
            state: 'FAILED',
            trouble: faulty(name, 'took no job from Windows. Check it there, then print again.'),
          };
        }
        const why = verdict === 'withdrawn' ? 'Windows could not deliver it in time' : 'the Windows spooler failed';
        return { state: 'UNKNOWN', trouble: unconfirmed(name, why) };
      }),
    ),
};
