import { execFileSync } from 'node:child_process';

/** The live processes whose command line mentions `text`, such as a test's own folder. */
export function processesMentioning(text) {
  return execFileSync('ps', ['-A', '-ww', '-o', 'pid=,stat=,command='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => /^\s*(\d+) (\S+)\s+(.*)$/.exec(line))
    .filter((match) => match?.[3].includes(text) && !match[2].startsWith('Z'))
    .map(([, pid, , command]) => ({ pid: Number(pid), command }));
}
