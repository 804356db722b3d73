import { lineOf } from '../../model/conformance.js';
import { isConstant } from '../../model/property.js';
import { isKnownProtocol, isPlainAttribute } from '../../model/frameworks.js';
import { within } from '../../model/resolver.js';
import { behindLocals } from '../../swift/body/flow.js';
import type { Syntax } from '../../swift/body/syntax.js';
import { operandsOf } from '../../swift/body/walk.js';
import { canCoexist } from '../../swift/outline.js';
import { propertyNamed } from '../reading/calls.js';
import { derivedProperties } from '../reading/initializers.js';
import { typeNamed } from '../reading/keys.js';
import type { Member } from '../reading/members.js';
import { isSuperCall, type Reach, reachOf } from '../reading/reach.js';
import { type Fault, placeOf, shownPlace, type TypeRule } from '../rule.js';
import { membersOf, type StoredProperty, type Subject, subjectOf } from '../reading/subject.js';

export const hashWithoutEquality: TypeRule = {
  name: 'hash-without-equality',
  severity: 'error',
  summary: 'The hash uses a property that `==` ignores',
  find(subject) {
    if (!subject.members.some(({ does, isGenerated }) => (does === 'hash' || does === 'compare') && !isGenerated))
      return [];
    const [equality, hash] = [
      nearest(subject, (each) => isEquality(subject, each)),
      nearest(subject, ({ does }) => does === 'hash'),
    ];
    const hashed = hash ? reachOf(subject, hash)?.properties : hashedByCompiler(subject);
    const compared = equality && hashed && reachOf(subject, equality);
    if (!equality || !hashed || !compared || !isComparedByProperties(subject, compared)) return [];
    if (hash && !canCoexist(hash.declaration.conditions, equality.declaration.conditions)) return [];

    const ignored = [...hashed].filter((name) => !compared.properties.has(name));
    return ignored.flatMap((name): Fault | [] => {
      const property = subject.properties.get(name);
      if (!property || cannotDiffer(subject, property, compared.properties)) return [];
      const evidence = hash
        ? `${hash.name} uses it (${shownPlace(placeOf(hash))})`
        : "The compiler's hash uses every stored property";
      return {
        property,
        member: equality,
        at: property,
        message: `\`${name}\` is hashed but not compared, so equal values get lost in a Set or as keys of a Dictionary`,
        details: [
          `${evidence}, and ${equality.name} does not (${shownPlace(placeOf(equality))}).`,
          hash
            ? 'Compare it, or leave it out of the hash.'
            : 'Compare it, or write a `hash(into:)` that leaves it out.',
        ],
        ...(hash ? { alsoIn: hash } : { isOfWholeType: ignored.length > compared.properties.size }),
      };
    });
  },
};

/** A `Set` compares the descendants of `NSObject` with `isEqual(_:)`, whatever `==` they have. */
function isEquality({ hierarchy, type }: Subject, { name }: Member): boolean {
  return name === (hierarchy.foreignRoot(type)?.match(/^(?:NS|UI)/) ? 'isEqual(_:)' : '==');
}

/** The type's own member, or else that of its nearest superclass. */
function nearest({ hierarchy, type, members }: Subject, test: (member: Member) => boolean): Member | undefined {
  return (
    members.find(test) ??
    hierarchy
      .ancestors(type)
      .flatMap((each) => membersOf(hierarchy, each.type))
      .find(test)
  );
}

function hashedByCompiler(subject: Subject): ReadonlySet<string> | undefined {
  const { hierarchy, type } = subject;
  const protocols = lineOf(hierarchy, type).flatMap((info) => [...info.protocols.keys()]);
  const maySupplyHash = (name: string) => /^(?:RawRepresentable|OptionSet)$/.test(name) || !isKnownProtocol(name);
  const isSynthesized =
    type.declaration.keyword === 'struct' &&
    protocols.includes('Hashable') &&
    !protocols.some((each) => typeof each === 'string' && maySupplyHash(each)) &&
    type.declaration.attributes.every(({ name }) => isPlainAttribute(name)) &&
    subject.helpersNamed('hash').length + subject.helpersNamed('hashValue').length === 0 &&
    !subject.properties.has('hashValue');
  if (!isSynthesized) return undefined;
  return new Set(
    [...subject.properties.values()].filter(({ wrapper, lazy }) => !wrapper && !lazy).map(({ name }) => name),
  );
}

/** False where equality is identity, is handed on, or uses a member that cannot be seen. */
function isComparedByProperties(subject: Subject, { bodies: [own], isHandedOn, properties }: Reach): boolean {
  if (!own || isHandedOn || properties.size === 0) return false;
  const { body } = own;
  const isUnseenMember = (node: Syntax) =>
    node.form === 'member' &&
    node.base !== undefined &&
    body.locals.get(behindLocals(body, node.base))?.parameter !== undefined &&
    !propertyNamed(subject, node.name) &&
    subject.helpersNamed(node.name).length === 0;
  // `NSObject`'s own `isEqual(_:)` is identity.
  const isIdentity = (test: Syntax) =>
    (test.form === 'binary' && test.operator === '===' && test.left.form === 'name' && test.right.form === 'name') ||
    (isSuperCall(test) && subject.hierarchy.ancestors(subject.type).length === 0);
  const earlyAnswer = body.statements.findIndex(mayAnswerTrue);
  const alwaysRun = earlyAnswer < 0 ? body.statements : body.statements.slice(0, earlyAnswer);
  return !body.all.some(isUnseenMember) && !alwaysRun.flatMap(requiredTests).some(isIdentity);
}

/** As `if let other = object as? Self { return … }` may, before a last line that falls back on `super`. */
const mayAnswerTrue = (statement: Syntax) =>
  statement.form === 'if' &&
  statement.then.some((each) => each.form === 'return' && each.value !== undefined && each.value.form !== 'literal');

/** What has to be true for a statement not to make `==` false. */
function requiredTests(statement: Syntax): Syntax[] {
  if (statement.form === 'guard') return statement.conditions.flatMap(requiredTests);
  if (statement.form === 'return') return statement.value ? requiredTests(statement.value) : [];
  return statement.form === 'binary' ? operandsOf(statement, '&&') : [statement];
}

/** A hash may take a lock while it reads the others, or keep what it has worked out from them. */
const servesTheHash = ({ name, type, initial }: StoredProperty) =>
  /Lock\b|Mutex|DispatchQueue|DispatchSemaphore|pthread_|_lock/.test(type?.text ?? initial ?? '') ||
  /^_*(?:(?:cached|memoized|(?:pre)?computed|stored)Hash\w*|hash(?:Cache|Code|Value))$/.test(name);

/** Whether two values that agree in `compared` agree in this property too, or hash alike whatever it holds. */
function cannotDiffer(subject: Subject, property: StoredProperty, compared: ReadonlySet<string>): boolean {
  if (property.lazy || (isConstant(property) && !property.initial?.includes('('))) return true;
  if (servesTheHash(property)) return true;
  const derived = derivedProperties(subject);
  const inputs = derived.get(property.name);
  if (inputs && [...inputs].every((name) => compared.has(name))) return true;
  if ([...compared].some((name) => derived.get(name)?.has(property.name))) return true;
  const held = typeNamed(subject, property.type?.base ?? '', within(property.holder));
  const inner = held && held.declaration.keyword === 'struct' ? subjectOf(subject.hierarchy, held) : undefined;
  const hash = inner?.members.find(({ does }) => does === 'hash');
  return inner !== undefined && hash !== undefined && reachOf(inner, hash)?.properties.size === 0;
}
