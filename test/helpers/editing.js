// Small projects for the tests of the language server, the watcher and the filter.
import { repository } from './cli.js';

export const PERSON = 'struct Person: DictionaryConvertible {\n    let name: String\n}\n';
export const BASE = 'class Base { //! generate init\n    let id: Int\n}\n';
export const CHILD = 'class Child: Base { //! generate init\n    let name: String\n}\n';

/** A repository whose files have been through `regen`. */
export function generated(t, files) {
  const repo = repository(t, files);
  const { status, output } = repo.flycode('regen');
  if (status !== 0) throw new Error(output);
  return repo;
}

export const withEmail = (text) => text.replace('    let name: String', '    let name: String\n    var email: String?');
