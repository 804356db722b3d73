// The projects that are measured.
import fs from 'node:fs';
import path from 'node:path';

const TYPES = [
  'Int',
  'String',
  'String?',
  'Double',
  'Bool',
  '[String]',
  'Date?',
  'URL?',
  'Int?',
  '[String: Int]',
  'Date',
  'String',
];

export function model(index, properties = 12) {
  const lines = Array.from(
    { length: properties },
    (_, at) => `    var field${index}x${at}: ${TYPES[(index + at) % TYPES.length]}\n`,
  );
  return `class Model${index}: NSObject, DictionaryConvertible {\n${lines.join('')}}\n`;
}

export const modelPath = (index) => `Sources/Group${Math.floor(index / 100)}/Model${index}.swift`;

export function write(folder, name, text) {
  fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  fs.writeFileSync(path.join(folder, name), text);
}

/** One DictionaryConvertible class of 12 properties to a file, with nothing generated yet. */
export function writeModels(folder, count) {
  for (let index = 0; index < count; index += 1)
    write(folder, modelPath(index), `import Foundation\n\n${model(index)}`);
}
