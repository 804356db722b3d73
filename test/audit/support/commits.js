import { must } from '../../helpers/hook.js';
import { compares, equality, type } from './models.js';

export const SOUND = type('struct S: Equatable', '', equality(compares('abcd')));
export const FORGETFUL = SOUND.replace('var a', 'let x: Int\nvar a');
export const WRONG = SOUND.replace('rhs.b', 'lhs.b');
export const STORED = 'struct Root: Codable {\n    //! stored\n    var held: Held\n}\n';
export const HELD = 'struct Held: Codable {\n    var n: Int\n}\n';

export const found = (place, ...args) =>
  JSON.parse(place.flycode('audit', '--format', 'json', ...args).stdout).findings.map(
    ({ file, rule }) => `${file} ${rule}`,
  );

export function staging(repo, files) {
  for (const [name, text] of Object.entries(files)) repo.write(name, text);
  must(repo.git('add', '--all'));
  return repo;
}
