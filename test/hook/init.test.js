import test from 'ava';
import { folder, repository } from '../helpers/cli.js';
import { assertBlocked, model, must, withCommits } from '../helpers/hook.js';

const CAST = 'struct Shop: DictionaryConvertible {\n    var name: String\n}\n';

test('installs the hook, leaves sources alone, and says what to do next', (t) => {
  const repo = withCommits(t, repository(t, { 'Person.swift': model('Person') }));
  t.regex(must(repo.flycode('init')), /Installed the hook[^]*`flycode regen`/);
  t.is(repo.status(), '?? .flycode.json\n?? Person.swift\n');
  repo.git('add', '.');
  assertBlocked(t, repo, /Person/);
});

test('with no managed type, says how to opt one in', (t) => {
  t.regex(must(repository(t, { 'A.swift': 'struct A {}\n' }).flycode('init')), /flycode generate/);
});

test('writes the runtime beside a type that needs it, once', (t) => {
  const repo = repository(t, { 'Sources/App/Shop.swift': CAST, 'Person.swift': model('Person') });
  t.regex(must(repo.flycode('init')), /Wrote Sources\/App\/FlycodeRuntime\.swift/);
  t.is(repo.read('Sources/App/FlycodeRuntime.swift'), repo.flycode('runtime').stdout);
  t.notRegex(must(repo.flycode('init')), /FlycodeRuntime/);
});

test('writes no runtime where the project has one under another name', (t) => {
  const repo = repository(t, { 'Shop.swift': CAST });
  must(repo.flycode('runtime', 'Support/Casting.swift'));
  must(repo.flycode('init'));
  t.false(repo.exists('FlycodeRuntime.swift'));
});

test('keeps a hook that was installed with --fix', (t) => {
  const repo = repository(t);
  must(repo.flycode('hook', 'install', '--fix'));
  must(repo.flycode('init'));
  t.regex(repo.read('.git/hooks/pre-commit'), /--fix/);
});

test('outside a repository, does the rest and says what is missing', (t) => {
  const place = folder(t, { 'Shop.swift': CAST });
  const { status, stderr } = place.flycode('init');
  t.is(status, 2);
  t.regex(stderr, /git init/);
  t.true(place.exists('FlycodeRuntime.swift'));
});
