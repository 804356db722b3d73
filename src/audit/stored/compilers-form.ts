// The data that the compiler's own conformance reads and writes.
import { valueWordsIn } from '../../model/coding-directive.js';
import { isConstant } from '../../model/property.js';
import { isPlainAttribute } from '../../model/frameworks.js';
import { within } from '../../model/resolver.js';
import type { EnumCase } from '../../swift/signatures.js';
import { bare } from '../../swift/tokens.js';
import { compilersKeys } from '../reading/counterparts.js';
import { casesIn, codingKeysOf, keysDeclaredIn, stringValue, typeNamed } from '../reading/keys.js';
import type { Named } from '../rule.js';
import type { Subject } from '../reading/subject.js';
import { type Case, type Field, type Form, type OtherCase, UNKNOWN_FORM } from './form.js';
import { scalarKind, writtenIn } from './values.js';

export function compilersForm(subject: Subject, does: 'read' | 'write'): Form {
  const { type, hierarchy } = subject;
  const hasMacro = !type.declaration.attributes.every(({ name }) => isPlainAttribute(name));
  if (hasMacro || awaitsCode(subject)) return UNKNOWN_FORM;
  if (type.declaration.keyword === 'enum') return enumForm(subject);
  const keys = compilersKeys(subject);
  const { protocols } = hierarchy.of(type);
  if (!keys || protocols.has('RawRepresentable') || protocols.has('OptionSet')) return UNKNOWN_FORM;

  const fields = [...keys].flatMap(([name, { text }]): Field | [] => {
    const property = subject.properties.get(name);
    if (!property || text === undefined || (does === 'read' && isConstant(property))) return [];
    // A wrapper codes itself, and a property under `#if` may never have been there.
    const isPlain = !property.wrapper && property.conditions.length === 0;
    // A value such as `Mode.dark` shows no type, but it is no optional.
    const isOptional =
      property.type?.optional ?? (/^\p{Lu}\w*\.\w+$/u.test(property.initial ?? '') ? false : undefined);
    return {
      property: isConstant(property) ? undefined : property,
      keys: [{ text, parents: [] }],
      type: property.wrapper ? undefined : writtenIn(type, property.type?.text),
      mayBeAbsent: isPlain ? isOptional : undefined,
    };
  });
  return {
    is: 'object',
    member: undefined,
    fields,
    isComplete: [...keys.values()].every(({ text }) => text !== undefined),
  };
}

/** A directive shows that the code is yet to be generated, and `check` says so. */
function awaitsCode({ hierarchy, type }: Subject): boolean {
  const { generate, certain, codingWords } = hierarchy.of(type).directives;
  return (
    generate.includes('codable') ||
    codingWords.some(({ isSpaced }) => !isSpaced) ||
    certain.some((says) => (says.paths ?? says.fallback ?? valueWordsIn(says)[0]) !== undefined)
  );
}

export function otherCase(subject: Subject): OtherCase | undefined {
  const { cases } = subject.hierarchy.of(subject.type).directives;
  const found = casesIn(subject.type).find(({ name }) => cases.get(name.start)?.other);
  const declared = found && namedCase(subject, found);
  return declared && { declared, holdsTag: found.values.length > 0 };
}

export function namedCase({ type }: Subject, { name }: EnumCase): Named | undefined {
  const declaration = type.declaration.members.find(({ end }) => end > name.start);
  return declaration && { name: bare(name.text), file: type.file, offset: name.start, declaration, holder: type };
}

export function enumForm(subject: Subject): Form {
  const { type, hierarchy } = subject;
  const all = casesIn(type);
  const [first] = type.declaration.inherits;
  const [rawType] = first ? hierarchy.resolver.resolve(first.name, type) : [];
  const hasOwnRawValue =
    subject.helpersNamed('rawValue').length > 0 ||
    subject.helpersNamed('init').some(({ declaration }) => declaration.tokens.some(({ text }) => text === 'rawValue'));
  if (hasOwnRawValue || all.length === 0) return UNKNOWN_FORM;
  if (typeof rawType === 'string' && scalarKind(rawType)) return rawForm(subject, all, rawType);

  const keys = codingKeysOf(subject);
  if (keys === 'unknown') return UNKNOWN_FORM;
  const cases = all.flatMap((each): Case | [] => {
    const name = bare(each.name.text);
    const tag = keys ? keysDeclaredIn(keys).find((key) => key.name === name)?.text : name;
    const declared = namedCase(subject, each);
    const valueKeys = typeNamed(
      subject,
      `${name.replace(/^./, (letter) => letter.toUpperCase())}CodingKeys`,
      within(type),
    );
    const fields = each.values.flatMap(({ label, type: written }, index): Field | [] => {
      const own = label === '_' ? `_${index}` : label;
      const text = valueKeys ? keysDeclaredIn(valueKeys).find((key) => key.name === own)?.text : own;
      if (text === undefined) return [];
      return {
        property: undefined,
        keys: [{ text, parents: [] }],
        type: writtenIn(type, written.text),
        mayBeAbsent: written.form === 'optional',
      };
    });
    return tag === undefined ? [] : { declared, tag, fields, isComplete: true };
  });
  return { is: 'keyed', member: undefined, cases };
}

/** A number that is not written is one more than that of the case before. */
function rawForm(subject: Subject, all: readonly EnumCase[], rawType: string): Form {
  const cases: Case[] = [];
  for (const each of all) {
    const { name, rawValue } = each;
    const literal =
      rawValue &&
      /^(?:"(?:[^"\\]|\\.)*"|-?\s*[\w.]+)/.exec(
        subject.type.file.text.slice(rawValue.start, rawValue.start + 500),
      )?.[0];
    const number = literal ? Number(literal.replace(/[_\s]/g, '')) : Number(cases.at(-1)?.tag ?? -1) + 1;
    const tag = rawType === 'String' ? (rawValue ? stringValue(rawValue.text) : bare(name.text)) : String(number);
    if (tag === undefined || (rawType !== 'String' && Number.isNaN(number))) return UNKNOWN_FORM;
    cases.push({ declared: namedCase(subject, each), tag, fields: [], isComplete: true });
  }
  return { is: 'raw', member: undefined, rawType, cases };
}
