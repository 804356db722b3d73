// Stands in for `node:module` in the executable, where the package's files are embedded and there is no node_modules.
import { tmpdir } from 'node:os';
import type Parser from 'tree-sitter';
import { errorMessage, FlycodeError } from '../errors.js';

/** Bun shows embedded files under this folder, to this process alone. */
const EMBEDDED = '/$bunfs/root/';

const resolve = (specifier: string) => specifier.replace('#package/', () => EMBEDDED);

/** The system loads a library only from a real file, so Bun first copies it to the temporary folder. */
export function loadAddon(specifier: string): unknown {
  const addon = { exports: {} };
  const file = resolve(specifier);
  try {
    process.dlopen(addon, file);
    return addon.exports;
  } catch (error) {
    const reason = errorMessage(error);
    const wasNotCopied = reason.includes(EMBEDDED);
    throw new FlycodeError(
      `The Swift parser cannot be ${wasNotCopied ? `unpacked to ${tmpdir()}` : `loaded from ${tmpdir()} (${reason})`}. ` +
        'Set TMPDIR to a folder that has room, and where you may write files and run programs.',
    );
  }
}

/* eslint-disable @typescript-eslint/no-require-imports -- an import would load these in every run */
function load(specifier: string): unknown {
  if (specifier === 'liquidjs') return require('liquidjs');
  return specifier === 'tree-sitter' ? (require('tree-sitter') as typeof Parser) : loadAddon(specifier);
}

export const createRequire = () => Object.assign(load, { resolve });
