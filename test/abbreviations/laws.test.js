import test from 'ava';
import fc from 'fast-check';
import { AbbreviationError, attempt } from '#src/abbreviations/error';
import { expand } from '#src/abbreviations/expand';
import { extract } from '#src/abbreviations/extract';
import { expandText } from '#src/abbreviations/in-text';
import { check } from '#src/library';
import { swiftc, swiftTest } from '../helpers/swift.js';

const seed = 20_240_501;
const oneOf = (words) => fc.constantFrom(...words.split(' '));
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));
const maybe = (part) => fc.option(part, { nil: '', freq: 2 });
const list = (part, separator) => fc.array(part, { minLength: 1, maxLength: 3 }).map((all) => all.join(separator));

const name = oneOf('a title n$ n$$@3 n$@- default in größe');
const type = oneOf('Int String? [Int] [String:Set<Int>] (Int)->Void (a:Int,b:Int) Shop.Line UIView!');
const value = oneOf('{} {1+2} {"}^>"} {nil} {[1].map{$0*2}} {.zero}');
const marks = joined(maybe(oneOf('@ p P f @p')), oneOf('l v lv wv lb lF'));
const property = joined(marks, '.', type, maybe(value), maybe(joined('/', name)), maybe(oneOf('*2')));
const constraint = joined(
  oneOf('w h wh s'),
  oneOf('= <= >='),
  oneOf('super self 20 a.b.box'),
  maybe(oneOf('*0.5 /3')),
  maybe(oneOf('+8 -gap :4 ++2 --2')),
  maybe(oneOf('~h ~250')),
);
const statement = fc.oneof(
  joined(
    oneOf('#snpm #snpu #snprm #layout'),
    '(view,',
    list(fc.oneof(constraint, oneOf('e=@1@2 t=a.b c=super')), ','),
    ')',
  ),
  joined(
    '#make(',
    oneOf('UIView UILabel UIButton UIImageView UITableView UICollectionView'),
    maybe(joined(',', name)),
    ')',
  ),
  joined('#anim(', oneOf('df dc dd ds dk'), ')'),
);
const func = joined('(#f(', maybe(oneOf('p. @P.')), name, maybe(oneOf(': :: > :>>')), ')>', list(statement, '+'), ')');
const { declaration } = fc.letrec((tie) => ({
  declaration: fc.oneof(
    { maxDepth: 3 },
    property,
    func,
    joined('(#enum(E$)>#case(', list(name, ','), '))'),
    joined('(', oneOf('#struct #class'), '(T$)>', list(tie('declaration'), '+'), ')', maybe(oneOf('*2'))),
  ),
}));

const fragment = oneOf(
  '# @ . / ( ) [ ] { } < > + ^ * $ " \\ : , = ~ - ;; \n 9 pv Int #f( #snpm(v, #layout(v, #struct( #case( w= 😀',
);
const field = joined(
  oneOf('l v wv vb'),
  '.',
  maybe(type),
  maybe(value),
  maybe(joined('/', name)),
  maybe(oneOf('["k$"] [=1] [ignore] [msec]')),
);
const model = joined(
  oneOf('#struct #class'),
  '(M:',
  oneOf('Codable NSObject,NSCoding DictionaryConvertible'),
  ')>',
  list(field, '+'),
);
const damaged = fc
  .tuple(fc.oneof(declaration, model), fc.nat(), fc.nat(3), maybe(fragment))
  .map(([text, at, cut, added]) => text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut));
const anyText = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fragment, maxLength: 14 }), damaged);
const runs = { seed, numRuns: Number(process.env.FUZZ_RUNS ?? 3000) };

test('any string gives an expansion, or a mistake with a column inside it', (t) => {
  const law = fc.property(anyText, oneOf('swift objc'), (text, lang) =>
    [expand, expandText].every((run) => {
      const result = attempt(() => run(text, { lang }));
      if (!(result instanceof AbbreviationError)) return typeof result === 'string';
      return result.column >= 1 && result.column <= text.split(/\r\n|\r|\n/)[result.line - 1].length + 1;
    }),
  );
  t.notThrows(() => fc.assert(law, runs));
});

test('whatever is extracted from a line is in that line and expands', (t) => {
  const law = fc.property(anyText, fc.nat(60), (line, column) => {
    const found = extract(line, column);
    return (
      !found || (line.slice(found.start, found.end).includes(found.abbreviation) && expand(found.abbreviation) !== '')
    );
  });
  t.notThrows(() => fc.assert(law, runs));
});

test('a model is refused, left for its placeholders to be filled, or passes check', (t) => {
  const law = fc.property(model, (text) => {
    const result = attempt(() => expand(text));
    return result instanceof AbbreviationError || result.includes('<#') || check(result).length === 0;
  });
  t.notThrows(() => fc.assert(law, { ...runs, numRuns: runs.numRuns / 5 }));
});

swiftTest('well-formed abbreviations expand to Swift that parses', async (t) => {
  const expansions = fc
    .sample(declaration, { seed, numRuns: 300 })
    .map((text) => `// ${text}\n${expand(text, { placeholders: 'plain', values: { return: 'Value' } })}\n`);
  await t.notThrowsAsync(swiftc(t, { 'All.swift': expansions.join('\n') }, '-parse'));
});
