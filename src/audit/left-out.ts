// The signs that a property is left out of a member on purpose.
import { isConstant } from '../model/entity.js';
import { commentsAbove, commentsBeside, commentsInside, commentsOverGroup } from './comments.js';
import { derivedProperties } from './initializers.js';
import type { Member } from './members.js';
import type { StoredProperty, Subject } from './subject.js';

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

/** A service, a cache, a view, or something that a framework fills in or is on its way out. */
export function looksLikeMachinery({ name, type, initial, declaration, file }: StoredProperty): boolean {
  const isDeprecated = /deprecated|unavailable/.test(file.text.slice(declaration.start, declaration.signatureStart));
  return (
    isDeprecated ||
    declaration.attributes.some((attribute) => SUPPLIED.test(attribute.name)) ||
    MACHINERY_NAME.test(name) ||
    SERVICE_TYPE.test(type?.text ?? /^[\w.]*/.exec(initial ?? '')?.[0] ?? '') ||
    (type !== undefined && (type.text.endsWith('!') || type.base === 'existential'))
  );
}

/** The type works it out for itself: from other properties, or in its methods. */
export function looksLikeState(subject: Subject, { name, declaration, access }: StoredProperty): boolean {
  const isSetOnlyInside = /private/.test(access) || declaration.modifiers.some((each) => each.endsWith('(set)'));
  return isSetOnlyInside || derivedProperties(subject).has(name);
}

const LEFT_OUT = new RegExp(
  [
    String.raw`(?:\bnot|n['’]t|\bnever|\bno need to|\bnon)[\s-]+(?:\w+\s+){0,3}?(?:sav|persist|stor|[de][en]cod|cod[ae]|seriali|archiv|compar|cop[iy]|includ|sent|send|part of|come|from|in the|used (?:in|for) equal|affect)`,
    String.raw`\b(?:transient|ephemeral|in[- ]memory|run-?time[- ]only|local(?:ly| only| state)|client[- ]side|internal use|derived|cached?\b)`,
    String.raw`\b(?:exclud|ignor|omit|left out|leaves? out|skip(?:Cod|Equal|ped)|intentional|deliberate|on purpose)`,
  ].join('|'),
  'i',
);

/** A directive or a comment on the property says so, or a comment in the member names it. */
export function isSaidToBeLeftOut(member: Member, property: StoredProperty): boolean {
  const onProperty = [...commentsOverGroup(property), ...commentsAbove(property), ...commentsBeside(property)];
  const said = onProperty.filter(({ text }) => !text.startsWith('//!')).map(({ text }) => text.replace(/^\/+/, ''));
  const inMember = [...commentsAbove(member), ...commentsInside(member)];
  const namesIt = inMember.some(({ text }) => text.match(/[\p{L}\p{N}_]+/gu)?.includes(property.name));
  return property.directive.ignore !== undefined || LEFT_OUT.test(said.join(' ')) || namesIt;
}
