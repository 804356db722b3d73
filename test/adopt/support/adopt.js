import { adoptFile } from '#src/adopt/adopt-file';
import { keysIn, sourceFile } from '#src/model/source-file';
import { requestOf } from '#src/project/settings-format';

/** Adopts `source` in a project that also has `others`. `left` has the reason for each group, after the line that stopped it. */
export function adopt(source, { others = {}, settings = {} } = {}) {
  const parsed = new Map(
    Object.entries({ 'A.swift': source, ...others }).map(([path, text]) => [path, sourceFile(path, text)]),
  );
  const pathsOf = (test) => [...parsed.values()].filter(test).map(({ path }) => path);
  const files = {
    pathsWith: (key) => pathsOf((file) => keysIn(file).has(key)),
    pathsSaying: (word) => pathsOf(({ text }) => text.includes(word)),
    file: (path) => parsed.get(path),
  };
  const { file, outcomes } = adoptFile(parsed.get('A.swift'), { files, request: requestOf(settings) });
  const lines = file.text.split(/\r?\n/);
  const taken = outcomes.filter(({ isTaken }) => isTaken);
  return {
    text: file.text,
    taken: taken.map(({ type, group }) => `${type} ${group}`),
    notes: taken.flatMap(({ messages }) => messages),
    left: outcomes
      .filter(({ isTaken }) => !isTaken)
      .map(({ line, messages }) => `${lines[line - 1].trim()} => ${messages}`),
  };
}

const indented = (lines) => lines.flatMap((each) => each.split('\n')).map((line) => line && `    ${line}`);

export const block = (header, ...lines) => [`${header} {`, ...indented(lines.flat().filter(Boolean)), '}'].join('\n');

export const keys = (cases) => block('enum CodingKeys: String, CodingKey', `case ${cases}`);

export const decoder = (...lines) =>
  block('init(from decoder: Decoder) throws', 'let c = try decoder.container(keyedBy: CodingKeys.self)', ...lines);

export const encoder = (...lines) =>
  block('func encode(to encoder: Encoder) throws', 'var c = encoder.container(keyedBy: CodingKeys.self)', ...lines);

export const reads = (name, type = 'Int') => `${name} = try c.decode(${type}.self, forKey: .${name})`;
export const writes = (name) => `try c.encode(${name}, forKey: .${name})`;
