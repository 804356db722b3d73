// The Swift of random models, and checks whose expected JSON is worked out here, apart from the generators.
import { KEYWORDS, lineOf } from './random-models.js';

const code = (name) => (KEYWORDS.includes(name) ? `\`${name}\`` : name);
const words = (...all) => all.filter(Boolean).join(' ');

function propertyLine(model, { name, type, keyword, mark, initial, access, keys, verbatim, fallback, unit, ignored }) {
  const directive = words(
    fallback && `= ${fallback.swift}`,
    keys && `${verbatim ? 'v' : ''}"${keys.map((path) => path.join('/')).join(' ?? ')}"`,
    unit,
    ignored && 'ignore',
  );
  // A private property would make the compiler's initializer private too.
  const level = access === 'private' && !saysInit(model) ? '' : access;
  return `    ${words(level, keyword, `${code(name)}: ${type}${mark}`, initial && `= ${initial.swift}`, directive && `//! ${directive}`)}`;
}

/** Otherwise it is built with the compiler's initializer, which codable has to keep. */
const saysInit = ({ kind, generators }) => kind !== 'struct' || generators.includes('cast');

function declaration(model, name, notes) {
  const { kind, access, parent, generators, isSecure, properties } = model;
  const protocols = {
    cast: 'DictionaryConvertible',
    codable: 'Codable',
    nscoding: `${isSecure ? 'NSSecureCoding' : 'NSCoding'}, NSCopying`,
  };
  const root = generators.includes('nscoding') ? ['NSObject'] : [];
  const inherits = parent ? parent.name : [...root, ...generators.map((each) => protocols[each])].join(', ');
  const body = [...notes.map((note) => `    //! ${note}`), ...properties.map((each) => propertyLine(model, each))];
  return `${words(access, kind, name)}: ${inherits} {\n${body.map((line) => `${line}\n`).join('')}}\n`;
}

function modelSource(model) {
  const { name, parent, generators, superKey, isPlain } = model;
  const named = [!parent && generators.includes('codable') && 'codable', saysInit(model) && 'init'].filter(Boolean);
  const notes = [`generate ${named.join(', ')}`, ...(superKey ? [`super "${superKey}"`] : [])];
  return [declaration(model, name, notes), ...(isPlain ? [declaration(model, `Compiled${name}`, [])] : [])].join('\n');
}

export const sourceOf = ({ models, keyCase }) =>
  `${keyCase ? `//! zcode: case ${keyCase}\n` : ''}import Foundation\n\n${models.map(modelSource).join('\n')}`;

const snake = (key) => key.replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1_$2');
const CASES = {
  CamelCase: (key) => key[0].toUpperCase() + key.slice(1),
  camelCase: (key) => key[0].toLowerCase() + key.slice(1),
  snake: (key) => snake(key).toLowerCase(),
  screamingSnake: (key) => snake(key).toUpperCase(),
  none: (key) => key,
};

/** A model's JSON. A sparse one has each value under its last fallback key, and none where there is a default. */
function jsonOf({ keyCase, style }, model, format, isSparse) {
  const inCase = CASES[keyCase ?? (format === 'cast' ? 'CamelCase' : 'none')];
  const inherited = model.parent ? jsonOf({ keyCase, style }, model.parent, format, isSparse) : {};
  const json = model.superKey ? { [model.superKey]: inherited } : inherited;
  for (const { name, keys = [[name]], verbatim, value, unit, fallback, ignored } of model.properties) {
    if (ignored || (isSparse && fallback)) continue;
    const path = keys.at(isSparse ? -1 : 0).map((key) => (verbatim ? key : inCase(key)));
    const holder = path.slice(0, -1).reduce((outer, key) => (outer[key] ??= {}), json);
    holder[path.at(-1)] = value[unit && (format === 'cast' || style !== 'zcode') ? unit : format];
  }
  return json;
}

function construction(model, isSparse) {
  const isParameter = ({ isFixed }) => !isFixed;
  const given = lineOf(model)
    .flatMap(({ properties }) => properties.filter(isParameter))
    .map(
      ({ name, value, fallback }) =>
        `${name === 'inout' ? code(name) : name}: ${((isSparse && fallback) || value).swift}`,
    );
  return `${model.name}(${given.join(', ')})`;
}

function modelChecks(file, model) {
  const text = (format, isSparse) => `#"${JSON.stringify(jsonOf(file, model, format, isSparse))}"#`;
  const calls = model.generators.map((format) =>
    format === 'nscoding'
      ? 'expectArchives(value)'
      : `expect${format === 'cast' ? 'Casts' : 'Codes'}(value, as: ${text(format, false)}, and: sparse, from: ${text(format, true)})`,
  );
  return [
    'do {',
    `let value = ${construction(model, false)}`,
    ...(model.generators.join() === 'nscoding' ? [] : [`let sparse = ${construction(model, true)}`]),
    ...calls,
    ...(model.isPlain ? [`expect(recode(Compiled${model.name}.self, encode(value)), encode(value))`] : []),
    '}\n',
  ].join('\n');
}

export const checksOf = (file) => file.models.map((model) => modelChecks(file, model)).join('');
