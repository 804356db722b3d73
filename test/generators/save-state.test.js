import { folder } from '../helpers/cli.js';
import { diagnose, swiftModule, swiftTest } from '../helpers/swift.js';
import { fixtureFile } from './support/fixtures.js';
import { programOf, runChecks } from './support/program.js';

const FILLED_IN = {
  key: 'page',
  'Encode view controller state here': 'try container.encode(page, forKey: .page)',
  'Decode view controller state here': 'page = try container.decode(Int.self, forKey: .page)',
  'Create view controller here': 'return try restored(from: decoder)',
};

swiftTest('save-state compiles and restores state once its placeholders are filled in', async (t) => {
  const project = folder(t, { 'Reader.swift': fixtureFile('save-state/Reader.before.swift') });
  t.is(project.flycode('generate', 'save-state', 'Reader.swift').status, 0);
  const inserted = project.read('Reader.swift');
  t.is(inserted, fixtureFile('save-state/Reader.after.swift'));

  const source = inserted.replace(/<#(.*?)#>/g, (_, placeholder) => FILLED_IN[placeholder]);
  const check = fixtureFile('save-state/check.swift');
  const program = programOf([{ name: 'Reader', source, check }], { usesRuntime: false });
  const { imports, links } = await swiftModule(t, 'UIKit', fixtureFile('support/UIKit.swift'));
  t.is(await runChecks(t, program, links), 2);
  await diagnose(t, program, '-swift-version', '5', ...imports);
});
