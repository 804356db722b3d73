// The lines that flycode adds to a hook's script. Each ends in a mark, by which any later release finds it again.

/** Git runs the second in place of the first for a merge that has no conflict. */
export const HOOK_NAMES = ['pre-commit', 'pre-merge-commit'] as const;
export type HookName = (typeof HOOK_NAMES)[number];

export const LAUNCHER = 'flycode.sh';
export const KEPT_FOLDER = 'hooks.before-flycode';

const CALL = '# flycode: hook';
const CALL_KEPT = '# flycode: previous hook';
const HEADER = '#!/bin/sh\n# flycode: made this file, and `flycode hook uninstall` puts back what was here.\n';

const marked = (mark: string) => (line: string) => line.trimEnd().endsWith(mark);

export function isLauncher(script: string): boolean {
  return script.includes('`flycode hook install` wrote this file');
}

export function hasCall(script: string): boolean {
  return script.split('\n').some(marked(CALL));
}

export function callsKeptHook(script: string): boolean {
  return script.split('\n').some(marked(CALL_KEPT));
}

export function callFixes(script: string): boolean {
  return script.split('\n').some((line) => marked(CALL)(line) && line.includes(' --fix'));
}

/** Undoes what `core.autocrlf` did to a tracked script. flycode's own line tells, as it was written with LF. */
export function withUnixLineEnds(script: string): string {
  return script.includes(`${CALL}\r\n`) ? script.replaceAll('\r\n', '\n') : script;
}

/** A script with no call in it yet. Git ignores a hook that is not executable, so a kept one is treated likewise. */
export function newScript(name: HookName, keepsHook: boolean): string {
  const kept = `"$(dirname "$0")/../${KEPT_FOLDER}/${name}"`;
  return keepsHook ? `${HEADER}[ ! -x ${kept} ] || ${kept} "$@" || exit ${CALL_KEPT}\n` : HEADER;
}

/**
 * Puts the call before the script's own commands, any of which may end it or change the folder.
 * A call that is already there stays where its user has put it.
 */
export function withCall(script: string, fix: boolean): string {
  const call = `sh "$(dirname "$0")/${LAUNCHER}"${fix ? ' --fix' : ''} || exit ${CALL}`;
  const lines = script.split('\n');
  if (hasCall(script)) {
    if (callFixes(script) === fix) return script;
    const flagged = (line: string) => line.replace(`${LAUNCHER}"`, '$& --fix');
    return lines
      .map((line) => (marked(CALL)(line) ? (fix ? flagged(line) : line.replace(' --fix', '')) : line))
      .join('\n');
  }
  // husky 8 runs the script again from the line that loads it.
  const husky = lines.findIndex((line) => /^\. .*\/_\/husky\.sh/.test(line));
  const preamble = lines.findIndex((line) => !line.startsWith('#'));
  return lines.toSpliced(husky >= 0 ? husky + 1 : preamble < 0 ? lines.length : preamble, 0, call).join('\n');
}

export function withoutCall(script: string): string {
  return script
    .split('\n')
    .filter((line) => !marked(CALL)(line))
    .join('\n');
}

/** Whether flycode made the script and nobody has added to it. */
export function isAllOurs(script: string): boolean {
  const lines = script.split('\n').filter((line) => line.trim() !== '' && line !== '#!/bin/sh');
  const isHeader = (line: string) => line.startsWith('# flycode: made this file');
  return lines.some(isHeader) && lines.every((line) => isHeader(line) || marked(CALL)(line) || marked(CALL_KEPT)(line));
}

/** Whether a line of sh can go at the top. A script that hands itself to another interpreter is not all shell. */
export function isShell(script: string): boolean {
  if (script.includes('\0') || /\bexec\b.*\$\{?0/.test(script)) return false;
  return !script.startsWith('#!') || /^#!\s*(\S*\/env\s+(-S\s+)?)?(\S*\/)?(ba|da|k|z|a)?sh(\s|$)/.test(script);
}
