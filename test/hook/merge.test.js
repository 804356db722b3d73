import test from 'ava';
import { assertCommits, assigns, hooked, must } from '../helpers/hook.js';

const MODELS = {
  init: 'struct Person {\n    //! generate init\n    var id: Int\n    var name: String\n    var age: Int\n}\n',
  cast: 'final class Person: DictionaryConvertible {\n    var id: Int\n    var name: String\n    var age: Int\n}\n',
  codable: 'struct Person: Codable {\n    var id: Int //! "ID"\n    var name: String\n    var age: Int\n}\n',
};

/** A merge, stopped at its conflicts, of two branches that each added a property to one model. */
function conflicted(t, source, style) {
  const repo = hooked(t, { 'Person.swift': source });
  repo.git('config', 'merge.conflictStyle', style);
  const branch = (name, from, to) => {
    must(repo.git('switch', '--create', name, 'main'));
    repo.replace('Person.swift', from, to);
    must(repo.flycode('regen'));
    must(repo.commit('-a'));
  };
  branch('theirs', '    var id', '    var email: String\n$&');
  branch('ours', 'var age: Int\n', '$&    var phone: String\n');
  t.regex(repo.git('merge', 'theirs').output, /CONFLICT/);
  return repo;
}

for (const style of ['merge', 'diff3', 'zdiff3']) {
  for (const [generator, source] of Object.entries(MODELS)) {
    test(`two new properties merge with regen as the only step: ${generator}, ${style}`, (t) => {
      const repo = conflicted(t, source, style);
      t.is(JSON.parse(repo.flycode('check', '--format', 'json').stdout).findings[0].verdict, 'conflict');
      must(repo.flycode('regen'));
      assertCommits(t, repo.commit('-a'));
      const merged = repo.committed('Person.swift');
      t.notRegex(merged, /^[<=>|]{7}/m);
      for (const property of ['email', 'phone']) t.true(merged.split(property).length > 2, property);
      must(repo.flycode('check', '--no-cache'));
    });
  }
}

test('markers that were staged block the commit, and --fix resolves them', (t) => {
  const repo = conflicted(t, MODELS.init, 'diff3');
  repo.git('add', '.');
  t.regex(repo.commit().output, /conflict/);
  must(repo.flycode('hook', 'install', '--fix'));
  assertCommits(t, repo.commit());
  for (const property of ['email', 'phone']) t.regex(repo.committed('Person.swift'), assigns(property));
  t.is(repo.status(), '');
});

test('--staged names a file that is still unmerged, and keeps its three versions', (t) => {
  const repo = conflicted(t, MODELS.init, 'merge');
  const before = repo.snapshot();
  for (const command of ['check', 'regen']) {
    const result = repo.flycode(command, '--staged');
    t.is(result.status, 2);
    t.regex(result.output, /Person\.swift.*unmerged.*git add/);
  }
  t.is(repo.snapshot(), before);
});

/** A merge, stopped at its conflicts, of two branches that each appended a property. */
function bothAppended(t, { autocrlf = false, footer = '', alsoOurs = [] } = {}) {
  const repo = hooked(t, { 'Person.swift': MODELS.codable + footer });
  for (const [name, added] of Object.entries({ email: ['email'], phone: ['phone', ...alsoOurs] })) {
    must(repo.git('switch', '--create', name, 'main'));
    repo.replace('Person.swift', 'var age: Int\n', `$&${added.map((each) => `    var ${each}: String\n`).join('')}`);
    must(repo.flycode('regen'));
    repo.commitUnchecked();
  }
  repo.git('config', 'core.autocrlf', String(autocrlf));
  t.regex(repo.git('merge', 'email').output, /CONFLICT/);
  return repo;
}

const CONFLICT = /^<{7}.*\n([^]*?)^={7}\n([^]*?)^>{7}.*\n/gm;

test('under core.autocrlf, regen is still the only step', (t) => {
  const repo = bothAppended(t, { autocrlf: true });
  must(repo.flycode('regen'));
  t.regex(repo.read('Person.swift'), /var phone: String\r\n {4}var email: String\r\n/);
  t.notRegex(repo.read('Person.swift'), /(?<!\r)\n/);
  assertCommits(t, repo.commit('-a'));
});

for (const [order, first, second] of [
  ['$1$2', 'phone', 'email'],
  ['$2$1', 'email', 'phone'],
]) {
  test(`after an editor has kept both sides, ${first} first, the hook blocks and regen mends`, (t) => {
    const repo = bothAppended(t);
    repo.replace('Person.swift', CONFLICT, order);
    t.regex(repo.commit('-a').output, /^Person\.swift:1: Person has a merge conflict that regenerating resolves/);
    must(repo.flycode('regen'));
    t.true(repo.read('Person.swift').includes(`var ${first}: String\n    var ${second}: String\n\n`));
    assertCommits(t, repo.commit('-a'));
  });
}

test('a line that was added, repeated, deleted or moved after keeping both sides is not undone', (t) => {
  const repo = bothAppended(t, { footer: '\nfunc greet() {\n    wave()\n    knock()\n}\n', alsoOurs: ['fax'] });
  const keptBoth = repo.read('Person.swift').replace(CONFLICT, '$1$2');
  const email = '    var email: String\n';
  const edits = [
    `// Mine\n${keptBoth}`,
    keptBoth.replace('    knock()\n', '$&$&'),
    keptBoth.replace(email, ''),
    keptBoth.replace(email, '').replace('    var fax', `${email}$&`),
  ];
  for (const text of edits) {
    repo.write('Person.swift', text);
    t.not(repo.flycode('regen').status, 0);
    t.is(repo.read('Person.swift'), text);
  }
});
