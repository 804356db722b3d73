import { ignores } from '../model/property-directive.js';
import type { Property } from '../model/property.js';
import { type Located, perFile } from '../model/source-file.js';
import { type PropertyFacts, propertyFacts, storedProperties } from './facts.js';
import type { Generator, MemberKind } from './generator.js';
import { forEach } from './lines.js';
import { inLoadingMethod, loadingMethods } from './outlets-placement.js';
import { codeOf, literal } from './swift.js';

const BEGIN_LINE = /^[ \t]*\/\/\/?[ \t]*Begin outlet asserts[ \t]*$/m;
const hasAsserts = perFile(({ text }) => text.includes('outlet asserts'));

const ASSERTS: MemberKind = {
  id: 'outlets',
  region: { begin: '// Begin outlet asserts', end: '// End outlet asserts' },
  signs: /Begin outlet asserts/,
  findGenerated: ({ file, declaration }: Located) =>
    hasAsserts(file)
      ? declaration.members.filter(
          ({ keyword, body }) => keyword === 'func' && body && BEGIN_LINE.test(file.text.slice(body.start, body.end)),
        )
      : [],
  place:
    ({ hierarchy }, type) =>
    (text) =>
      inLoadingMethod(hierarchy, type, text),
};

export const isOutlet = ({ attributes }: Property) => attributes.includes('IBOutlet');

/** An outlet of type `T?` may be left unconnected on purpose. */
const mustBeConnected = (property: Property) =>
  isOutlet(property) && property.type?.text.endsWith('!') && !ignores(property.directive);

export const outlets: Generator<readonly PropertyFacts[]> = {
  name: 'outlets',
  summary: 'Asserts that every `@IBOutlet` is connected',
  example:
    'class Card: UIView {\n    //! generate outlets\n    @IBOutlet var title: UILabel!\n\n    override func awakeFromNib() {}\n}',
  kinds: ['class'],
  members: [ASSERTS],
  fits: (context, type) => (context.properties(type).all.some(isOutlet) ? 'fits' : 'no'),
  warnings(context, type) {
    const method = context.generated(type).find(({ kind }) => kind === ASSERTS)?.declaration.name;
    const suitable = loadingMethods(context.hierarchy, type);
    if (method !== 'awakeFromNib' || suitable.includes(method)) return [];
    const cause = `The outlets of ${type.declaration.qualified} are not yet connected in \`awakeFromNib()\``;
    return [`${cause}. Move its asserts to \`${suitable[0]}()\``];
  },

  facts: (context, type) =>
    storedProperties(context, type)
      .filter(mustBeConnected)
      .map((each) => propertyFacts(each)),

  write(properties) {
    const body = forEach(properties, (each) => [
      `assert(${codeOf(each)} != nil, ${literal(`IBOutlet ${each.name} not connected`)})`,
    ]);
    return [{ kind: ASSERTS, access: '', header: '', marker: '', body, tail: undefined }];
  },
};
