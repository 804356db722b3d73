// The members of a type on a global actor can serve a protocol that is on none only if the conformance says so.
import { isOnGlobalActor } from '../model/isolation.js';
import type { Located } from '../model/source-file.js';
import { type Edit, insertion } from '../swift/edits.js';
import { SourceProblem } from '../swift/problem.js';
import type { Context } from './generator.js';

/** Swift 6.0 passes the attribute on to `JSONValue` unless that is listed too, and then warns that it has no effect. */
const markFor = (protocol: string) => `${protocol === 'DictionaryConvertible' ? 'JSONValue, ' : ''}@preconcurrency `;

/** Protocols as a type has to list them. */
export const asListed = (context: Context, type: Located, protocols: readonly string[]) =>
  protocols.map((protocol) => (isOnGlobalActor(context.hierarchy, type) ? markFor(protocol) + protocol : protocol));

/** Marks those of `protocols` that the type lists with no attribute. Throws where that cannot be done in its file. */
export function markConformances(context: Context, type: Located, protocols: readonly string[]): Edit[] {
  if (!isOnGlobalActor(context.hierarchy, type)) return [];
  const { parts, protocols: adopted } = context.hierarchy.of(type);
  const listed = parts.flatMap(({ file, declaration: { tokens, inheritsEnd } }) =>
    tokens.flatMap((token, at) => {
      const start = tokens[at - 1]?.text === '.' ? at - 2 : at;
      const isListed = token.start < inheritsEnd && protocols.includes(token.text);
      const isPlain = /^[:,]$/.test(tokens[start - 1]?.text ?? '');
      return isListed ? [{ name: token.text, file, offset: tokens[start]?.start ?? token.start, isPlain }] : [];
    }),
  );
  const plain = listed.filter(({ isPlain }) => isPlain);
  const elsewhere = plain.find(({ file }) => file !== type.file);
  const implied = listed.length === 0 ? protocols.find((name) => adopted.has(name)) : undefined;
  const unmarked = elsewhere?.name ?? implied;
  if (unmarked !== undefined) {
    const remedy = `Write \`@preconcurrency ${unmarked}\` ${elsewhere ? `in ${elsewhere.file.path}` : 'after its colon'}`;
    const offset = type.declaration.tokens[0]?.start ?? type.declaration.start;
    throw new SourceProblem(offset, `it is on a global actor, and ${unmarked} is not. ${remedy}`);
  }
  const listsJSONValue = parts.some(({ declaration }) => declaration.inherits.some(({ name }) => name === 'JSONValue'));
  return plain.map(({ name, offset }) => insertion(offset, listsJSONValue ? '@preconcurrency ' : markFor(name)));
}
