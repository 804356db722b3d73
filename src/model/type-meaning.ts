// One spelling for all the ways to write a type, so that two can be compared.
import { after, closingAngle, findOutside, inside, splitOutside } from '../swift/groups.js';
import { MAX_NESTING } from '../swift/problem.js';
import { aliasTarget } from '../swift/signatures.js';
import { attributeEnd } from '../swift/statements.js';
import { bare, type Token } from '../swift/tokens.js';
import { lastName } from './lookup-keys.js';
import type { Resolver, Site } from './resolver.js';
import { isLocatedType } from './source-file.js';

const STANDARD_ALIASES = new Map([
  ['Void', '()'],
  ['Codable', 'Decodable&Encodable'],
  ['TimeInterval', 'Double'],
  ['CLLocationDegrees', 'Double'],
  ['Float64', 'Double'],
  ['Float32', 'Float'],
]);

/** Words before a type that make no overload of their own. */
const SPECIFIER = /^(?:any|consuming|borrowing|sending|__owned|__shared)$/;

interface Scope {
  readonly resolver: Resolver;
  readonly site: Site;
  /** What the generic parameters of the typealias being read stand for. */
  readonly given: ReadonlyMap<string, string>;
  /** The steps that are left, shared by all scopes, so that typealiases which name each other come to an end. */
  readonly budget: { steps: number };
}

/** The same text for `[any Shape]?`, `Optional<Array<Geometry.Shape>>` and a typealias of either. */
export const meaningOf = (resolver: Resolver, type: readonly Token[], site: Site) =>
  meaning(type, { resolver, site, given: new Map(), budget: { steps: 5 * MAX_NESTING } });

const plain = (tokens: readonly Token[]) => tokens.map(({ text }) => text).join(' ');

function meaning(tokens: readonly Token[], scope: Scope): string {
  const [first, second] = tokens;
  if (!first || (scope.budget.steps -= 1) < 0) return plain(tokens);
  if (first.text === '@') return meaning(tokens.slice(attributeEnd(tokens, 0)), scope);
  if (second && SPECIFIER.test(first.text)) return meaning(tokens.slice(1), scope);

  const arrow = findOutside(tokens, ({ text }) => text === '->');
  if (arrow < tokens.length) {
    const parameters = splitOutside(inside(tokens, 0)).map((each) => meaning(afterLabel(each), scope));
    const effects = plain(tokens.slice(after(tokens, 0), arrow));
    return `((${parameters.join()})${effects}->${meaning(tokens.slice(arrow + 1), scope)})`;
  }
  if (/^[?!]$/.test(tokens.at(-1)?.text ?? '')) return `Optional<${meaning(tokens.slice(0, -1), scope)}>`;
  const composed = splitOutside(tokens, '&');
  if (composed.length > 1) {
    const protocols = composed.flatMap((each) => meaning(each, scope).split('&'));
    return [...new Set(protocols)].sort().join('&');
  }
  if (first.kind === 'word') return namedMeaning(tokens, scope);
  if (after(tokens, 0) < tokens.length) return plain(tokens);
  if (first.text === '[') {
    const parts = splitOutside(inside(tokens, 0), ':').map((each) => meaning(each, scope));
    return `${parts.length > 1 ? 'Dictionary' : 'Array'}<${parts.join()}>`;
  }
  const elements = splitOutside(inside(tokens, 0)).map((each) => {
    const type = afterLabel(each);
    return plain(each.slice(0, each.length - type.length)) + meaning(type, scope);
  });
  return elements.length === 1 ? elements.join() : `(${elements.join()})`;
}

const afterLabel = (element: readonly Token[]) => splitOutside(element, ':').at(-1) ?? [];

function namedMeaning(tokens: readonly Token[], scope: Scope): string {
  const { resolver, site, given } = scope;
  const parts = splitOutside(tokens, '.');
  if (!parts.every((part) => part.length === 1 || closingAngle(part, 1) === part.length - 1)) return plain(tokens);
  const written = parts.map(([word]) => bare(word?.text ?? '')).join('.');
  const name = written.replace(/^Self\b/, site.parent?.qualified ?? 'Self');
  const typeArguments = parts.flatMap((part) => splitOutside(part.slice(2, -1))).map((each) => meaning(each, scope));
  const applied = (base: string, list: readonly string[]) => (list.length > 0 ? `${base}<${list.join()}>` : base);
  const known = given.get(name);
  if (known !== undefined) return known;
  if (name.endsWith('.Type')) return `${meaning(tokens.slice(0, -2), scope)}.Type`;

  const found = resolver.declarationOf(name, site);
  if (!found) {
    // A first part that the project does not declare may be a module.
    const base =
      parts.length === 2 && !site.parent?.generics.includes(name.split('.')[0] ?? '') ? lastName(name) : name;
    return applied(STANDARD_ALIASES.get(base) ?? base, typeArguments);
  }
  if (isLocatedType(found)) {
    const { qualified, generics } = found.declaration;
    // Inside `Box<Value>`, `Box` alone means the same.
    return applied(qualified, typeArguments.length > 0 ? typeArguments : generics);
  }
  const header = found.declaration.tokens;
  const generics = splitOutside(header.slice(3, closingAngle(header, 2) ?? 3));
  const passed = new Map(generics.map(([generic], index) => [generic?.text ?? '', typeArguments[index] ?? '']));
  const target = meaning(aliasTarget(found.declaration), { ...scope, site: found, given: passed });
  return generics.length > 0 ? target : applied(target, typeArguments);
}
