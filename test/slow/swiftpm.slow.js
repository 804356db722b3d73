import fs from 'node:fs';
import { folder, repository } from '../helpers/cli.js';
import { must } from '../helpers/hook.js';
import { testWith } from '../helpers/tools.js';
import { released } from './support/release.js';

const test = testWith('swift').serial ?? testWith('swift');

const CHECK = 'plugins: [.plugin(name: "FlycodeCheck", package: "FlycodePlugins")]';
const SAMPLE = {
  '.gitignore': '.build\nTools\n',
  'Package.swift': `// swift-tools-version: 5.9
import PackageDescription

let package = Package(
    name: "Zoo",
    dependencies: [.package(path: "Tools/FlycodePlugins")],
    targets: [
        .target(name: "Animals", exclude: ["Unused.swift"], ${CHECK}),
        .target(name: "Pets", dependencies: ["Animals"], ${CHECK}),
    ]
)
`,
  'Sources/Animals/Animal.swift': 'open class Animal {\n    //! generate init\n    public var name: String\n}\n',
  'Sources/Animals/Food.swift': '// Food\nstruct Food {\n    //! generate init\n    var grams: Int\n}\n',
  'Sources/Animals/Unused.swift': '',
  'Sources/Pets/My Dog.swift':
    'import Animals\n\npublic class Dog: Animal {\n    //! generate init\n    public var breed: String\n}\n',
};

test('the build fails where code is stale, and the command mends it', (t) => {
  const repo = repository(t, SAMPLE);
  fs.cpSync(released('FlycodePlugins'), repo.at('Tools/FlycodePlugins'), { recursive: true });
  const build = () => repo.run('swift', ['build']);
  const flycode = (...args) =>
    repo.run('swift', ['package', '--allow-writing-to-package-directory', 'flycode', ...args]);
  const assertStopsAt = (place, message) => {
    const { status, output } = build();
    t.not(status, 0);
    t.regex(output, new RegExp(`^${repo.dir}/Sources/${place}:\\d+: error: ${message}`, 'm'));
  };

  t.regex(must(flycode('regen')), /Regenerated 3 types/);
  repo.write('Sources/Animals/Unused.swift', 'struct Unused {\n    //! generate init\n    var id: Int\n}\n');
  const passed = build();
  t.is(passed.status, 0, passed.output);
  t.notRegex(passed.output, /warning/);
  repo.write('Sources/Animals/Unused.swift', '');

  // With a default, all of this would compile, so only the plugin can stop the build.
  repo.replace('Sources/Animals/Food.swift', 'var grams: Int\n', '$&    var isRaw: Bool = true\n');
  assertStopsAt('Animals/Food.swift:2', 'Food is stale');

  // Now nothing in Pets has changed since it was last built, and yet it is stale.
  repo.replace('Sources/Animals/Animal.swift', 'var name: String\n', '$&    public var age: Int = 0\n');
  t.regex(must(flycode('regen', '--target', 'Animals')), /Regenerated 2 types/);
  assertStopsAt('Pets/My Dog.swift:3', 'Dog is stale');
  t.not(flycode('check').status, 0);

  t.regex(must(flycode()), /Regenerated 1 type/);
  t.regex(repo.read('Sources/Pets/My Dog.swift'), /super\.init\(name: name, age: age\)/);
  const mended = build();
  t.is(mended.status, 0, mended.output);

  const refused = flycode('hook', 'install');
  t.not(refused.status, 0);
  t.regex(refused.output, /A plugin cannot install the git hook/);
  // On macOS the sandbox would refuse these.
  t.false(repo.exists('.git/flycode'));
  t.false(repo.exists('.git/hooks/pre-commit'));
});

test('the small package names the published bundle, with the checksum that SwiftPM expects', (t) => {
  const place = folder(t);
  must(place.run('unzip', ['-q', released('FlycodePlugins.zip')]));
  const swiftPackage = (...args) => must(place.run('swift', ['package', ...args], { cwd: place.at('FlycodePlugins') }));
  t.like(JSON.parse(swiftPackage('dump-package')).targets[0], {
    url: 'https://example.com/releases/v1/flycode.artifactbundle.zip',
    checksum: swiftPackage('compute-checksum', released('flycode.artifactbundle.zip')).trim(),
  });

  const platform = `${process.platform}-${process.arch}`;
  must(place.run('unzip', ['-q', released('flycode.artifactbundle.zip'), '*/info.json', `*/${platform}/*`]));
  const { version, variants } = JSON.parse(fs.readFileSync(place.at('flycode.artifactbundle/info.json'))).artifacts
    .flycode;
  const { path } = variants.find((variant) => variant.path.startsWith(platform));
  t.is(must(place.run(place.at(`flycode.artifactbundle/${path}`), ['--version'])), `${version}\n`);
});
