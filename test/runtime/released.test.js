import path from 'node:path';
import { folder } from '../helpers/cli.js';
import { swiftc, swiftTest } from '../helpers/swift.js';
import { fixtureFiles, linesOf } from './support.js';

const released = fixtureFiles('released');

const PROFILE = [
  '{"collections":[[true,false],["a","b"],{"1":0.5},{"on":true,"one":1}]',
  '"enums":[1,"green",3,{"red":[0,null]}]',
  '"numbers":[1,18446744073709551615,-8,null,0.1,2.5]',
  '"pets":[[2,null],[4,true]]',
  '"price":"19.99"',
  '"structs":[[1,2],{"City":"Oslo","Floor":3}]',
  '"values":["$null",true,"https://example.com/a","1970-01-02T00:00:00.000Z","AQI="]}',
].join();

swiftTest('an app built with flycode 0.1 and the same app after --update read what the other archives', async (t) => {
  const project = folder(t, released);
  t.regex(project.flycode('runtime', '--update').stdout, /^Updated FlycodeRuntime\.swift\. .*numbers as objects/);
  t.is(project.flycode('check').status, 0);

  const build = async (files) =>
    path.join(await swiftc(t, files, '-whole-module-optimization', '-Onone', '-o', 'app'), 'app');
  const before = await build(released);
  const after = await build({ ...released, 'FlycodeRuntime.swift': project.read('FlycodeRuntime.swift') });
  for (const [writer, reader] of [
    [before, after],
    [after, before],
    [after, after],
  ]) {
    t.is(project.run(writer, ['write', 'profile.archive']).status, 0);
    t.deepEqual(linesOf(project.run(reader, ['read', 'profile.archive']).output), [PROFILE]);
  }
});
