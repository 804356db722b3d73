// The signs that a property is left out of a member on purpose.
import { isConstant } from '../model/property.js';
import { ignores } from '../model/property-directive.js';
import type { Located } from '../model/source-file.js';
import { commentsAbove, commentsBeside, commentsInside, commentsOverGroup } from './comments.js';
import { derivedProperties, isParameter } from './reading/initializers.js';
import type { Member } from './reading/members.js';
import type { StoredProperty, Subject } from './reading/subject.js';

/** It cannot be saved or compared, or has no value of its own. */
export function isNeverHandled(property: StoredProperty): boolean {
  const { lazy, type, declaration, initial } = property;
  const isClosure = type ? type.base === 'function' || type.text.includes('->') : /^\{[^]*\}$/.test(initial ?? '');
  return (
    lazy || isClosure || isConstant(property) || declaration.modifiers.some((each) => /^(?:weak|unowned)/.test(each))
  );
}

/** Attributes by which a framework supplies the value, or keeps it elsewhere. */
const SUPPLIED =
  /^(?:IB\w+|NSManaged|Transient|ObservationIgnored|State\w*|Binding|Bindable|Environment\w*|ObservedObject|Focus\w+|GestureState|Namespace|\w*Storage|\w*Defaults?\w*|Fetch\w+|Query|Inject\w*|LazyInject\w*|Dependency|\w*Ignore\w*|\w*Skip\w*)$/;
const SERVICE_TYPE =
  /(?:Service|Manager|Delegate|DataSource|Provider|Client|Controller|Coordinator|Store|Cache|Queue|Lock|Mutex|Semaphore|Logger|Log|Formatter|[DE][en]coder|Observer|Observation|Subject|Publisher|Cancellable|DisposeBag|Timer|Task|URLSession|ObjectContext|Handler|Callback|Block|Closure|RegularExpression|Regex|View|Label|Button|Layer|Recognizer|Center|FileSystem|UserDefaults)(?:Protocol|Type)?\b/;
const MACHINERY_NAME = /cache|memoi[sz]ed|delegate$|(?:^l|L)ock$|^_|warnings$|diagnostics$/i;

/** A service, a cache, a view, an identity that is made anew each time, or something that a framework fills in or is on its way out. */
export function looksLikeMachinery({ name, type, initial, declaration, file }: StoredProperty): boolean {
  const isDeprecated = /deprecated|unavailable/.test(file.text.slice(declaration.start, declaration.signatureStart));
  return (
    isDeprecated ||
    /^UUID\(\)/.test(initial ?? '') ||
    declaration.attributes.some((attribute) => SUPPLIED.test(attribute.name)) ||
    MACHINERY_NAME.test(name) ||
    SERVICE_TYPE.test(type?.text ?? /^[\w.]*/.exec(initial ?? '')?.[0] ?? '') ||
    (type !== undefined && (type.text.endsWith('!') || type.base === 'existential'))
  );
}

/** As `var kind = Kind.table` is: written for other readers, and the same for every value of the type. */
export const looksLikeFormatMark = (subject: Subject, property: StoredProperty) =>
  /^(?:kind|type|(?:schema|format|current)Version)$/.test(property.name) &&
  property.initial !== undefined &&
  !isParameter(subject, property);

const hasHiddenSetter = ({ access, declaration }: StoredProperty) =>
  access.endsWith('private') || declaration.modifiers.some((each) => each.endsWith('(set)'));

/** It is set once the value exists: by the type itself, or by whoever uses it through a protocol. */
export function looksLikeState(subject: Subject, property: StoredProperty): boolean {
  const { name } = property;
  const hidden = [...subject.properties.values()].filter(hasHiddenSetter);
  // Where most are private, that says nothing about one of them.
  const isSetOnlyInside = hasHiddenSetter(property) && hidden.length < subject.properties.size * 0.8;
  const asksForSetter = ({ file, declaration: protocol }: Located) =>
    protocol.members.some((each) => each.name === name && /\bset\b/.test(file.text.slice(each.start, each.end)));
  const protocols = [...subject.hierarchy.of(subject.type).protocols.keys()].filter((each) => typeof each !== 'string');
  return isSetOnlyInside || protocols.some(asksForSetter) || derivedProperties(subject).has(name);
}

const NOT = String.raw`(?:\bnot|n['\u2019]t|\bnever|\bno need to|\bnon)[\s-]+(?:\w+\s+){0,3}?`;
const CODING = 'sav|persist|[de][en]cod|coda|coding|seriali|archiv|compar|equal|equat|cop[iy]';
/** Words that can mean nothing else, however long the comment is. */
const SAYS_LEFT_OUT = new RegExp(
  String.raw`${NOT}(?:${CODING})|(?:exclud|ignor|omit|left out|skip)[^.]{0,30}(?:${CODING})|\b(?:transient|ephemeral|in[- ]memory)`,
  'i',
);
/** Words that a page of documentation may use for anything. */
const HINTS_LEFT_OUT = new RegExp(
  String.raw`${NOT}(?:stor|includ|sen[dt]|part of|come|from|in the)|\b(?:run-?time|local|client[- ]side|internal use|derived|cache|exclud|ignor|omit|left out|intentional|deliberate|on purpose)`,
  'i',
);
const LONGEST_REMARK = 200;

/**
 * A directive or a comment on the property says so, or a comment in the member names it. `isExpected` where the code
 * shows that it belongs in the member, which a mere hint in its documentation does not outweigh.
 */
export function isSaidToBeLeftOut(member: Member, property: StoredProperty, isExpected: boolean): boolean {
  const onProperty = new Set([...commentsOverGroup(property), ...commentsAbove(property), ...commentsBeside(property)]);
  const said = [...onProperty]
    .flatMap(({ text }) => (text.startsWith('//!') ? [] : text.replace(/^\/+/, '')))
    .join(' ');
  const isDocumentation = [...onProperty].every(({ text }) => /^\/(?:\/\/|\*\*)/.test(text));
  const mayHint = said.length <= LONGEST_REMARK && !(isExpected && isDocumentation);
  const inMember = [...commentsAbove(member), ...commentsInside(member)];
  return (
    (member.does === 'compare'
      ? ignores(property.directive, 'equality')
      : ignores(property.directive, 'coding', 'json')) ||
    SAYS_LEFT_OUT.test(said) ||
    (mayHint && HINTS_LEFT_OUT.test(said)) ||
    inMember.some(({ text }) => text.match(/[\p{L}\p{N}_]+/gu)?.includes(property.name))
  );
}
