import test from 'ava';
import { changed, check, regen, regenerate } from '../helpers/core.js';

function classWith(header, ...methods) {
  const overrides = methods.map((name) => `override func ${name}() {\nsuper.${name}()\n}\n`).join('');
  return `class ${header} {\n//! generate outlets\n@IBOutlet var title: UILabel!\n${overrides}}\n`;
}

/** By a class's header: the method that is called once its outlets are connected. */
const METHODS = {
  'Login: UIViewController': 'viewDidLoad',
  'Login: UITableViewController': 'viewDidLoad',
  'Login: NSViewController': 'viewDidLoad',
  'Login: Screen': 'viewDidLoad',
  'LoginVC: LibraryBase': 'viewDidLoad',
  'Inspector: NSWindowController': 'windowDidLoad',
  'Card: UIView': 'awakeFromNib',
  'MenuViewController: NSObject': 'awakeFromNib',
  'People: NSArrayController': 'awakeFromNib',
};
const SCREEN = 'class Screen: UIViewController {}\n';

for (const [header, method] of Object.entries(METHODS)) {
  test(`the asserts of ${header} go in ${method}`, (t) => {
    const text = regen(SCREEN + classWith(header, ...new Set(['awakeFromNib', method])));
    t.regex(text, new RegExp(`super\\.${method}\\(\\)\\s+// Begin outlet asserts`));
    t.deepEqual(check(text), []);
    const without = SCREEN + classWith(header, ...(method === 'awakeFromNib' ? [] : ['awakeFromNib']));
    t.regex(check(without)[0].message, new RegExp(`Add \`override func ${method}\\(\\)\``));
  });
}

test("asserts that stand in a view controller's awakeFromNib are warned of when they are regenerated", (t) => {
  const text = changed(regen(classWith('Login: UIView', 'awakeFromNib')), 'UIView', 'UIViewController');
  const { warnings } = regenerate(changed(text, 'var title', 'var name'));
  t.regex(warnings[0].message, /not yet connected in `awakeFromNib\(\)`.*`viewDidLoad\(\)`/);
});
