// What a person should know about a regeneration, though it is no fault.
import { canonical } from '../fingerprint/canonical.js';
import { endingRecord } from '../fingerprint/stamp.js';
import { looksGenerated } from '../fingerprint/zcode/generated-lines.js';
import { overrides } from '../generators/conformance.js';
import type { Member, MemberKind } from '../generators/generator.js';
import { linesOf } from '../generators/lines.js';
import { isDesignatedInit } from '../generators/members.js';
import { literal } from '../generators/swift.js';
import { hasForeignSuperclass } from '../model/conformance.js';
import { isStorage, needsValue } from '../model/property.js';
import type { Located } from '../model/source-file.js';
import { nameOf } from '../model/type-hierarchy.js';
import { memberOf, type Subject } from './subject.js';
import { loggingAdvice } from './takeover.js';
import type { Judgement } from './verdict.js';

function lostKeys(subject: Subject, changed: ReadonlySet<MemberKind>): string[] {
  const lost = [...subject.existing.values()].flatMap(({ kind, generated, custom = '' }) => {
    if (!kind.keysIn || !changed.has(kind)) return [];
    const body = memberOf(subject, kind)?.body ?? [];
    const paths = body.flatMap((each) => (typeof each === 'string' ? [] : (each.keys ?? [])));
    const kept = new Set([
      ...paths.map((path) => path.join('/')),
      ...kind.keysIn(`{\n${linesOf(body).join('\n')}\n${custom}`),
    ]);
    return kind.keysIn(generated).filter((key) => !kept.has(key));
  });
  const parts = new Set(lost.filter((key) => key.includes('/')).flatMap((key) => key.split('/')));
  return [...new Set(lost)].filter((key) => !parts.has(key)).map(literal);
}

/** Whether a class gets its first designated initializer, and so loses some that it inherited. */
function stopsInheriting({ context, type, generators, members }: Subject): boolean {
  const { hierarchy } = context;
  const { superclass } = hierarchy.of(type);
  const initializers = members().filter(({ kind }) => kind.isInitializer);
  if (superclass === undefined || initializers.length === 0 || type.declaration.members.some(isDesignatedInit))
    return false;
  const isOverride = ({ kind, header }: Member) =>
    kind.isInherited
      ? generators.some((each) => each.members.includes(kind) && overrides(context, type, each, kind))
      : /^(?:override|required) /.test(header);
  const provided = initializers.filter(isOverride).map(({ kind }) => kind);
  if (superclass === 'NSObject')
    return provided.length === 0 && !context.properties(type).all.filter(isStorage).some(needsValue);
  const hasOthers = (ancestor: Located) => {
    const known = [...context.generated(ancestor), ...context.handWritten(ancestor).values()].filter(({ kind }) =>
      provided.includes(kind),
    );
    const named = context.generators.filter(({ name }) => hierarchy.of(ancestor).directives.generate.includes(name));
    return (
      named.some(({ members: kinds }) => kinds.some((kind) => kind.isInitializer && !provided.includes(kind))) ||
      ancestor.declaration.members.some(
        (member) => isDesignatedInit(member) && !known.some((each) => each.declaration === member),
      )
    );
  };
  return hierarchy.ancestors(type).some((each) => hasOthers(each.type)) || hasForeignSuperclass(hierarchy, type);
}

/** Endings that an initializer has come to need, where custom code has another. */
function outdatedEndings({ members, custom, stamps }: Subject): string[] {
  return members().flatMap(({ kind, ending = [], tail = [] }) => {
    const own = custom(kind);
    if (!own || own.isUntouched || ending.length === 0 || tail.length === 0) return [];
    const code = ending.map((line) => line.trim()).join(' ');
    const wasNeededBefore = stamps.some(({ endings }) => endings.includes(endingRecord(kind.id, ending.join('\n'))));
    const isPlain = !own.ownsEnding && code === 'super.init()';
    return wasNeededBefore || isPlain || canonical(own.text).includes(canonical(code)) ? [] : [code];
  });
}

export function regenerationWarnings(
  subject: Subject,
  { removed }: Judgement,
  changed: ReadonlySet<MemberKind>,
  moved: readonly string[],
): string[] {
  const { context, type, stamps, existing } = subject;
  const name = type.declaration.qualified;
  const warnings = subject.generators.flatMap((generator) => generator.warnings?.(context, type) ?? []);
  const keys = lostKeys(subject, changed);
  if (keys.length > 0) {
    const risk = 'Stored data and servers may depend on what was removed or renamed';
    warnings.push(`${name} no longer has the ${keys.length === 1 ? 'key' : 'keys'} ${keys.join(', ')}. ${risk}`);
  }
  if (stamps.length === 0 && [...changed].some((kind) => existing.has(kind))) {
    const dropped = removed.filter((line) => !looksGenerated(line) && !moved.some((lines) => lines.includes(line)));
    const summary = `${name} had generated code with no stamp, so hand edits in it could not be told apart. Review the diff`;
    warnings.push([summary, ...dropped.map((line) => `    - ${line}`)].join('\n'));
    const advice = loggingAdvice(subject);
    if (advice) warnings.push(`${name} now logs in another way. ${advice}`);
  }
  if (stopsInheriting(subject)) {
    const superclass = nameOf(context.hierarchy.of(type).superclass ?? '');
    warnings.push(
      `${name} now has an initializer of its own, so it no longer inherits those of ${superclass}. Add any that callers need`,
    );
  }
  for (const code of outdatedEndings(subject))
    warnings.push(`${name} ends an initializer in custom code, which is kept. Check that it agrees with \`${code}\``);
  return warnings;
}
