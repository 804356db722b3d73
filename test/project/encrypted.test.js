import test from 'ava';
import { generated, model, must } from '../helpers/hook.js';

test('a file that is still as its filter stored it is passed over, and no other', (t) => {
  const repo = generated(t, { 'Person.swift': model('Person'), '.gitattributes': 'Keys.swift filter=vault\n' });
  const cipher = Buffer.from([0, 86, 0xff, 0x9c, 0x80]);
  repo.write('Keys.swift', cipher);
  repo.commitUnchecked();
  for (const command of [['check'], ['check', '--since', 'HEAD~'], ['regen'], ['list']])
    t.notRegex(must(repo.flycode(...command)), /Keys/);

  repo.write('Keys.swift', Buffer.from('// caf\xe9\n', 'latin1'));
  repo.write('Plain.swift', cipher);
  repo.git('add', 'Plain.swift');
  t.regex(repo.flycode('check').stdout, /Keys\.swift.*not valid UTF-8.*\nPlain\.swift.*not valid UTF-8/);
});
