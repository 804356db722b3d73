import test from 'ava';
import fs from 'node:fs';
import { planFiles } from '#src/new/plan';
import { templatesFor } from '#src/new/templates';
import { cli, folder } from '../helpers/cli.js';

const listing = ({ dir }) => fs.readdirSync(dir, { recursive: true }).sort();
const plan = (abbreviation) =>
  planFiles(abbreviation, templatesFor('/')).map(({ path, content }) => (content ? path : `${path}/`));

const plans = {
  'Models/>(User+Post)#model': 'Models/ Models/User.swift Models/Post.swift',
  'A/>B/>c.txt^d^e': 'A/ A/B/ A/B/c.txt A/d.swift e.swift',
  'A/B/c+A/README': 'A/ A/B/ A/B/c.swift A/README',
  '(A/+B/)>x$$*2': 'A/ A/x01.swift A/x02.swift B/ B/x01.swift B/x02.swift',
  'Step$@-#viewcontroller*2': 'Step2ViewController.swift Step1ViewController.swift',
  'HomeViewController#viewcontroller+User.swift#model': 'HomeViewController.swift User.swift',
  'Shop/#model': 'Shop/ Shop/Shop.swift',
  '"String+Trim"+A\\+B': 'String+Trim.swift A+B.swift',
};
for (const [abbreviation, paths] of Object.entries(plans)) {
  test(`${abbreviation} plans its files`, (t) => t.is(plan(abbreviation).join(' '), paths));
}

const refusals = {
  '../A': /outside the current folder/,
  'A/>../../B': /outside the current folder/,
  '/A': /outside the current folder/,
  '~/A': /outside the current folder/,
  'A+a': /would be made twice/,
  'A*2': /would be made twice/,
  'A>B': /Only a folder holds files/,
  'A#modle': /Did you mean `#model`/,
  '2D#model': /cannot name a Swift type/,
  'default#model': /Swift's own words/,
  'A#model[a]': /Write replacements/,
  '(A$/>B$*200)*200': /10,000 items/,
  ['a/'.repeat(201)]: /200 levels/,
};
for (const [abbreviation, message] of Object.entries(refusals)) {
  test(`${abbreviation.slice(0, 30)} is refused`, (t) => void t.throws(() => plan(abbreviation), { message }));
}

test('new models are generated and pass check', (t) => {
  const project = folder(t);
  t.is(project.flycode('new', 'Models/>(User+Post)#model').status, 0);
  t.regex(project.read('Models/Post.swift'), /struct Post: Codable \{[^]*flycode fingerprint/);
  t.regex(project.flycode('check').output, /Nothing to fix: 2 managed types/);
});

test('--dry-run draws the tree and makes nothing', (t) => {
  const project = folder(t);
  const tree = '.\n├── A/\n│   ├── B.swift\n│   └── C/\n└── d.txt\nWould make 2 files and 2 folders.\n';
  t.like(project.flycode('new', 'A/>B#model+C/^d.txt', '--dry-run'), { status: 0, stdout: tree });
  t.deepEqual(listing(project), []);
});

test('a project’s template is found from a folder below, and filled in in names and text', (t) => {
  const image = Buffer.from('\0\xff__TemplateName__', 'latin1');
  const project = folder(t, {
    '.flycode/templates/model/__TemplateName__/KIND.sh': '__TemplateName__ KIND by OWNER\r\n',
    '.flycode/templates/model/__TemplateName__.png': image,
    'App/keep': '',
  });
  fs.chmodSync(project.at('.flycode/templates/model/__TemplateName__/KIND.sh'), 0o755);
  project.run(process.execPath, [cli, 'new', 'Cart#model[KIND="OWNER" OWNER="A & $&"]'], { cwd: project.at('App') });
  t.is(project.read('App/Cart/OWNER.sh'), 'Cart OWNER by A & $&\r\n');
  t.truthy(fs.statSync(project.at('App/Cart/OWNER.sh')).mode & 0o100);
  t.deepEqual(fs.readFileSync(project.at('App/Cart.png')), image);
});

test('new files know each other, the project, and settings that are made with them', (t) => {
  const project = folder(t, {
    'Model.swift': 'protocol Model: DictionaryConvertible {}\n',
    '.flycode/templates/kit/.flycode.json': '{ "case": "snake" }',
    '.flycode/templates/kit/A.swift': 'class Derived: __TemplateName__ {\n    let userId: Int\n}\n',
    '.flycode/templates/kit/B.swift': 'class __TemplateName__: Model {\n    let id: Int\n}\n',
  });
  t.regex(project.flycode('new', 'Base/#kit').stdout, /flycode runtime/);
  t.regex(project.read('Base/A.swift'), /"user_id"[^]*super.init\(dictionary:/);
  t.regex(project.flycode('check', 'Base').output, /Nothing to fix: 2 managed types/);
});

test('a template may leave placeholders in a managed type', (t) => {
  const text = '//! generate codable\nstruct A: Codable {\n    let <#name#>: <#type#>\n}\n';
  const project = folder(t, { '.flycode/templates/open/A.swift': text });
  t.is(project.flycode('new', 'A#open').status, 0);
  t.is(project.read('A.swift'), text);
});

const failures = [
  ['a file is there already', 'New/>A^Old', /Old.swift already exists/],
  ['a file stands where a folder should', 'New/+Old.swift/>A', /Old.swift already exists/],
  ['a dangling link has the name', 'New/+Dangling', /Dangling.swift already exists/],
  ['a linked folder leads outside', 'New/+Out/>A', /link that leads outside/],
  ['a replacement climbs out', 'New/+A#bad[NAME="../../x"]', /outside the current folder/],
  ['a new file cannot be generated', 'New/+A#bad', /NAME.swift:2:20: .*`msec`.* Nothing was made/],
  ['the last file cannot be written', `New/>A+B/>${'n'.repeat(300)}`, /could not be made, so nothing was/],
];
for (const [when, abbreviation, message] of failures) {
  test(`nothing is made when ${when}`, (t) => {
    const outside = folder(t);
    const project = folder(t, {
      'Old.swift': 'mine',
      '.flycode/templates/bad/NAME.swift': 'struct A: Codable {\n    let a: Int //! msce\n}\n',
    });
    fs.symlinkSync(outside.dir, project.at('Out'));
    fs.symlinkSync(outside.at('Nothing.swift'), project.at('Dangling.swift'));
    const before = listing(project);
    const { status, stderr } = project.flycode('new', abbreviation);
    t.is(status, 2);
    t.regex(stderr, message);
    t.deepEqual([listing(project), listing(outside), project.read('Old.swift')], [before, [], 'mine']);
  });
}
