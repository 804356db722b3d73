import test from 'ava';
import fs from 'node:fs';
import path from 'node:path';
import { filesOf, PART_NAMES, PARTS } from '#src/project/runtime/parts';
import { outline } from '#src/swift/outline';
import { folder, repository, root } from '../helpers/cli.js';
import { runtime } from '../helpers/swift.js';
import { fixtureFiles } from './support.js';

const { 'FlycodeRuntime.swift': released, 'Models.swift': releasedModels } = fixtureFiles('released');
const formOf = (text) => /static let form = Form\.(\w+)/.exec(text)?.[1];

test('the parts use every file under runtime/, and list each type that could clash', (t) => {
  const shipped = fs.readdirSync(path.join(root, 'runtime'), { recursive: true }).filter((name) => /\./.test(name));
  const used = new Set([...filesOf(PART_NAMES), ...filesOf(['archives'])].map((name) => path.join(`${name}.swift`)));
  t.deepEqual([...used].sort(), shipped.sort());
  const names = outline(runtime()).members.filter(({ keyword }) => !/extension|import/.test(keyword));
  t.deepEqual(
    names.map(({ name }) => name).filter((name) => !/^flycode|^LogError$/i.test(name)),
    PART_NAMES.flatMap((part) => PARTS[part].declares),
  );
});

test('--update finds the released runtime under any name, and keeps its form and its line endings', (t) => {
  const project = folder(t, { 'App/Support.swift': released.replaceAll('\n', '\r\n'), 'Kit/R.swift': released });
  t.regex(project.flycode('runtime', 'Kit/R.swift').stderr, /add --update/);
  t.is(project.flycode('runtime', '--update').status, 0);
  t.is(formOf(project.read('Kit/R.swift')), 'objects');
  t.is(project.read('App/Support.swift'), project.read('Kit/R.swift').replaceAll('\n', '\r\n'));
  t.is(project.flycode('runtime', '--update', 'Kit/R.swift').stdout, 'Kit/R.swift is up to date.\n');
  t.is(project.flycode('runtime', 'Kit/R.swift').stdout, 'Kit/R.swift is up to date.\n');
  project.flycode('runtime', '--update', 'Kit/R.swift', '--archives', 'primitives');
  t.is(project.read('Kit/R.swift'), runtime());
});

test('--update leaves a changed runtime alone without --force, and any other file even with it', (t) => {
  for (const [text, form] of [
    [released, 'objects'],
    [runtime(), 'primitives'],
  ]) {
    const changed = `${text}// Ours\n`;
    const project = folder(t, { 'R.swift': changed });
    t.like(project.flycode('runtime', '--update'), { status: 2, stdout: '' });
    t.is(project.read('R.swift'), changed);
    t.is(project.flycode('runtime', '--update', '--force').status, 0);
    t.is(formOf(project.read('R.swift')), form);
  }
  const project = folder(t, { 'A.swift': 'let a = 1\n' });
  t.regex(project.flycode('runtime', '--update', '--force', 'A.swift').stderr, /is not flycode's runtime/);
  t.regex(project.flycode('runtime', '--update').stderr, /no runtime to update/);
  t.regex(project.flycode('runtime', '--update', 'B.swift').stderr, /B\.swift: there is no such file/);
  t.is(project.read('A.swift'), 'let a = 1\n');
});

test('--update keeps the parts that were chosen, until others are', (t) => {
  const project = folder(t);
  project.flycode('runtime', 'R.swift', '--only', 'defaults');
  t.regex(project.flycode('runtime', '--update').stdout, /up to date/);
  project.flycode('runtime', '--update', '--only', 'codable,defaults');
  t.regex(project.read('R.swift'), /Parts: dictionaries, codable, defaults\./);
  t.regex(project.flycode('runtime', '--only', 'archive').stderr, /Did you mean `archives`/);
});

test('a released runtime that is deleted and written again keeps its form', (t) => {
  const repo = repository(t, { 'FlycodeRuntime.swift': released });
  repo.git('add', '.');
  repo.git('commit', '-m', 'Add the runtime');
  fs.rmSync(repo.at('FlycodeRuntime.swift'));
  t.regex(repo.flycode('runtime', '.').stdout, /numbers as objects/);
  t.is(formOf(repo.read('FlycodeRuntime.swift')), 'objects');
  t.regex(folder(t, { 'A.swift': releasedModels }).flycode('runtime', '.').stdout, /--archives objects/);
});

test('a second runtime is refused, and with --force has the form of the first', (t) => {
  const project = folder(t, { 'Old.swift': released });
  t.regex(project.flycode('runtime', 'New.swift').stderr, /Old\.swift is the runtime already/);
  project.flycode('runtime', 'New.swift', '--force');
  t.is(formOf(project.read('New.swift')), 'objects');
});

test('names that clash are listed before anything is written', (t) => {
  const project = folder(t, {
    'Package.swift': '',
    'Sources/App/JSON.swift': '// DefaultKey\nenum JSONValue {}\nprivate typealias JSONDictionary = [String: Any]\n',
    'Sources/App/Nested.swift': 'enum Log { struct LogOwner {} }\nextension DefaultKey {}\n',
  });
  const { status, stderr } = project.flycode('runtime', 'Sources/App');
  t.is(status, 2);
  t.regex(stderr, /JSON\.swift:2: JSONValue.*\n.*JSON\.swift:3: JSONDictionary.*\n.*--only logging,archives,defaults`/);
  t.false(project.exists('Sources/App/FlycodeRuntime.swift'));

  t.is(project.flycode('runtime', 'Sources/App', '--only', 'logging,archives,defaults').status, 0);
  t.regex(project.flycode('runtime', '--update', '--only', 'dictionaries').stderr, /JSONValue/);
  t.is(project.flycode('runtime', 'Sources/Other/').status, 0);
  t.is(project.read('Sources/Other/FlycodeRuntime.swift'), runtime());
});

test('init names a clash in place of writing the runtime', (t) => {
  const repo = repository(t, { 'A.swift': 'enum JSONValue {}\nclass A: NSObject, NSCoding { var a = 1 }\n' });
  const { status, stdout } = repo.flycode('init');
  t.is(status, 0);
  t.regex(
    stdout,
    /A\.swift:1: JSONValue.*\n.*`flycode runtime FlycodeRuntime\.swift --only logging,archives,defaults`/,
  );
  t.false(repo.exists('FlycodeRuntime.swift'));
});

test('every declaration is nonisolated where the project defaults to MainActor', (t) => {
  for (const settings of [
    { 'Package.swift': 'let settings = [.defaultIsolation(MainActor.self)]\n' },
    { 'App.xcodeproj/project.pbxproj': '\t\tSWIFT_DEFAULT_ACTOR_ISOLATION = MainActor;\n' },
  ]) {
    const project = folder(t, settings);
    project.flycode('runtime', 'App/');
    const { members } = outline(project.read('App/FlycodeRuntime.swift'));
    const isolated = members.filter(({ modifiers }) => !modifiers.includes('nonisolated'));
    t.deepEqual([...new Set(isolated.map(({ keyword }) => keyword))], ['import', 'typealias']);
    t.regex(project.flycode('runtime', '--update').stdout, /up to date/);
  }
  const project = folder(t, { 'Package.swift': '// .defaultIsolation(MainActor.self)\n' });
  project.flycode('runtime', '.');
  t.is(project.read('FlycodeRuntime.swift'), runtime());
});
