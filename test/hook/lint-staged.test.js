// `--fix` beside and under the real lint-staged, whose versions keep unstaged work in different places.
import { assertBlocked, assertCommits, assigns, model, must, writeProgram } from '../helpers/hook.js';
import { managed, npmManagerTest } from '../helpers/hook-managers.js';

for (const version of [16, 17]) {
  const lintStaged = `"$RECENT_NODE" "$MANAGERS/lint-staged-${version}/bin/lint-staged.js" --quiet`;

  function withTask(t, task) {
    const setUp = managed(t, {
      'Person.swift': model('Person'),
      '.lintstagedrc.json': JSON.stringify({ '*.swift': task }),
    });
    writeProgram(setUp.repo, '.git/hooks/pre-commit', `#!/bin/sh\n${lintStaged}\n`);
    return setUp;
  }

  function stagePartly(repo) {
    repo.write('Person.swift', `// Staged\n${repo.read('Person.swift')}`);
    must(repo.git('add', '.'));
    repo.write('Person.swift', `${repo.read('Person.swift')}// Unstaged\n`);
  }

  npmManagerTest(`lint-staged ${version}: what a commit or a run by hand left behind does not stop a fix`, (t) => {
    const { repo, run, commit } = withTask(t, 'true');
    must(repo.flycode('hook', 'install', '--fix'));
    for (const [property, leavePatch] of [
      ['email', commit],
      ['phone', () => run('sh', '-c', lintStaged)],
    ]) {
      stagePartly(repo);
      must(leavePatch());
      repo.stageProperty('Person.swift', property);
      assertCommits(t, commit());
      t.regex(repo.committed('Person.swift'), assigns(property));
    }
  });

  npmManagerTest(`lint-staged ${version}: a fix that runs after it keeps unstaged work unstaged`, (t) => {
    const { repo, commit } = withTask(t, 'true');
    repo.write('.git/hooks/pre-commit', `#!/bin/sh\n${lintStaged} && flycode hook run --fix\n`);
    repo.addProperty('Person.swift');
    stagePartly(repo);
    assertCommits(t, commit());
    t.regex(repo.committed('Person.swift'), assigns('email'));
    t.notRegex(repo.committed('Person.swift'), /Unstaged/);
    t.regex(repo.read('Person.swift'), /Unstaged\n$/);
  });

  npmManagerTest(`lint-staged ${version}: as its task, a fix waits until the file is wholly staged`, (t) => {
    const { repo, commit } = withTask(t, 'flycode hook run --fix --');
    repo.addProperty('Person.swift');
    stagePartly(repo);
    assertBlocked(t, repo, /Nothing was regenerated, because lint-staged[^]*Person is stale/, commit);
    must(repo.git('add', '.'));
    assertCommits(t, commit());
    t.regex(repo.committed('Person.swift'), assigns('email'));
  });
}
