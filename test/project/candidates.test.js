// `check` reviews only the files that may have a managed type, and must find each through any name that leads to it.
import test from 'ava';
import { sourceFile } from '#src/model/source-file';
import { reviewFile } from '#src/review/review-file';
import { Project } from '#src/project/project';
import { record, Versions } from '#src/project/versions';

function projectOf(files) {
  const records = Object.keys(files).map((name) => record(name, 'aa'));
  const read = (name) => (name in files ? Buffer.from(files[name]) : undefined);
  return new Project({
    root: '/project',
    versions: new Versions(records.sort().join('')),
    read,
    templatesIn: () => [],
  });
}

const TOP = 'class Job: NSObject { var name = "" }';
const NESTED = `enum Work { ${TOP} }`;

const WAYS = {
  'its name': [TOP, 'extension Job: NSCopying {}'],
  'its qualified name': [NESTED, 'extension Work.Job: NSCopying {}'],
  "its module's name": [NESTED, 'extension App.Work.Job: NSCopying {}'],
  'a typealias': [NESTED, 'extension Task: NSCopying {}', 'typealias Task = Work.Job'],
  'a nested typealias': [TOP, 'extension Names.Task: NSCopying {}', 'enum Names { typealias Task = Job }'],
};

for (const [way, [type, extension, alias = '']] of Object.entries(WAYS))
  test(`a class that adopts a protocol through ${way} is reviewed, and a namesake is not`, (t) => {
    const namesake = alias ? '' : `enum Other { ${TOP} }`;
    const project = projectOf({ 'A.swift': type, 'B.swift': extension, 'C.swift': alias, 'D.swift': namesake });
    const due = project.dependencies.due();
    t.true(due.includes('A.swift'));
    t.false(due.includes('D.swift'));
    const { findings } = reviewFile(sourceFile('A.swift', type), project, {});
    t.deepEqual(
      findings.map(({ verdict }) => verdict),
      ['missing'],
    );
  });
