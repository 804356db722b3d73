import { after, splitOutside } from './groups.js';
import { attributeEnd } from './statements.js';
import { bare, spell, type Token } from './tokens.js';

export interface Inherited {
  readonly name: string;
  readonly arguments: readonly string[];
}

/** The types that `A.B<C> & D` names. Attributes are passed over, and so is a suppressed one such as `~Copyable`. */
export function namedTypes(tokens: readonly Token[]): Inherited[] {
  return splitOutside(tokens, '&').flatMap((part) => {
    let at = 0;
    while (/^(?:@|any|nonisolated)$/.test(part[at]?.text ?? ''))
      at = part[at]?.text === '@' ? attributeEnd(part, at) : at + 1;
    const names: string[] = [];
    let given: string[] = [];
    for (let token = part[at]; token?.kind === 'word'; token = part[++at]) {
      names.push(bare(token.text));
      const end = part[at + 1]?.text === '<' ? after(part, at + 1) : at + 1;
      given = splitOutside(part.slice(at + 2, end - 1)).map(spell);
      at = end;
      if (part[at]?.text !== '.') break;
    }
    return names.length > 0 && at >= part.length ? [{ name: names.join('.'), arguments: given }] : [];
  });
}

/** Every name in a written type, with its dots: `[String: Shape.Kind]` has `String` and `Shape.Kind`. */
export const namesIn = (written: string): string[] => written.match(/[\p{L}_][\p{L}\p{N}_.]*/gu) ?? [];

/** Whether it names a type as a value, as `Shape.Type` does. Such a value adopts no protocol. */
export const isMetatype = (name: string) => /\.(?:Type|Protocol)$/.test(name);
