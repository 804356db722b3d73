// Names that mean something else inside a generated member than where a person wrote them.
import { isStatic, isVariable } from '../swift/bindings.js';
import type { Declaration } from '../swift/outline.js';
import { casesOf } from '../swift/signatures.js';
import { bare, type Token, tokenize } from '../swift/tokens.js';
import type { TypeInfo } from './type-hierarchy.js';
import type { Resolver, Site } from './resolver.js';

/**
 * Replaces the names in some code that are neither members, after a dot, nor the labels of arguments.
 * `rename` is also told whether generic arguments follow the name.
 */
export function withNames(code: string, rename: (name: string, hasArguments: boolean) => string | undefined): string {
  const tokens = tokenize(code);
  const isFree = ({ kind }: Token, index: number) => {
    const before = tokens[index - 1]?.text ?? '';
    const isLabel = tokens[index + 1]?.text === ':' && /^[(,]$/.test(before);
    return kind === 'word' && before !== '.' && !isLabel;
  };
  return tokens.filter(isFree).reduceRight((text, { start, end, text: name }) => {
    return text.slice(0, start) + (rename(bare(name), code[end] === '<') ?? name) + text.slice(end);
  }, code);
}

/** Code that was written at one place, with its types named so that they are found at another. */
export function movedTo(resolver: Resolver, code: string, from: Site, to: Site, inherited?: Declaration): string {
  return withNames(code, (name) => {
    const found = resolver.declarationOf(name, from);
    if (!found?.parent || found.parent === inherited) return undefined;
    return found.declaration === resolver.declarationOf(name, to)?.declaration
      ? undefined
      : `${found.parent.qualified}.${name}`;
  });
}

const membersOf = (line: readonly TypeInfo[]): Declaration[] =>
  line.flatMap(({ parts }) => parts.flatMap(({ declaration }) => declaration.members));

/** The properties and functions of a name. */
export const valuesNamed = (line: readonly TypeInfo[], name: string) =>
  membersOf(line).filter((each) => each.name === name && (isVariable(each) || each.keyword === 'func'));

/** A default is written where static members need no prefix, but is used in instance members, where they do. */
export function withStaticsQualified(expression: string, line: readonly TypeInfo[], typeName: string): string {
  return withNames(expression, (name) => {
    const named = valuesNamed(line, name);
    return named.some(isStatic) && !named.some((each) => isVariable(each) && !isStatic(each))
      ? `${typeName}.${name}`
      : undefined;
  });
}

/** The types, among those that some code names, that a property or case hides in expressions: `let URL: URL`. */
export function hiddenTypes(line: readonly TypeInfo[], code: readonly string[]): string[] {
  const names = membersOf(line)
    .flatMap((member) => {
      if (member.keyword === 'case') return casesOf(member).map(({ name }) => bare(name.text));
      return isVariable(member) ? member.name : [];
    })
    .filter((name) => /^\p{Lu}/u.test(name));
  if (names.length === 0) return [];
  const used = new Set(code.join(' ').match(/(?<![.\p{L}\p{N}_])[\p{L}\p{N}_]+/gu));
  return [...new Set(names)].filter((name) => used.has(name)).sort();
}
