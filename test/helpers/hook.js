import fs from 'node:fs';
import path from 'node:path';
import { env, folder, repository } from './cli.js';

/** A model that asks for an initializer, which has not been generated yet. */
export const model = (name) => `struct ${name} {\n    //! generate init\n    var id: Int\n}\n`;

export const BASE = 'import Foundation\n\nclass Base {\n    //! generate init\n    var id: Int\n}\n';
export const CHILD = 'import Foundation\n\nclass Child: Base {\n    //! generate init\n    var age: Int\n}\n';

/** Throws unless a command succeeded, and gives its standard output. */
export function must(result) {
  if (result.status !== 0) throw new Error(`exit status ${result.status}\n${result.output}`);
  return result.stdout;
}

export function writeProgram(repo, name, text) {
  repo.write(name, text);
  fs.chmodSync(repo.at(name), 0o755);
}

/** A folder of stand-ins for the notifiers, which write their arguments to its `notices` file. */
export function notifiers(t, names = ['osascript']) {
  const bin = folder(t);
  for (const name of names) writeProgram(bin, name, '#!/bin/sh\nprintf "%s\\n" "$@" >> "${0%/*}/notices"\n');
  return bin;
}

/** Adds what the hook's tests do to a work tree, or to the one in its subfolder `below`. */
export function withCommits(t, repo, below = '.') {
  const bin = notifiers(t);
  const at = (name) => path.join(below, name);
  const git = (args, variables = {}) =>
    repo.run('git', args, { cwd: repo.at(below), env: { ...env, PATH: `${bin.dir}:${env.PATH}`, ...variables } });
  const self = {
    ...repo,
    bin,
    gitWith: (variables, ...args) => git(args, variables),
    git: (...args) => git(args),
    commit: (...args) => git(['commit', '--message', 'A change', ...args]),
    commitUnchecked() {
      must(git(['add', '--all']));
      must(self.commit('--no-verify', '--quiet'));
    },
    staged: (name) => must(git(['cat-file', 'blob', `:0:${name}`])),
    committed: (name) => must(git(['cat-file', 'blob', `HEAD:${name}`])),
    status: () => must(git(['status', '--porcelain'])),
    addProperty: (name, property = 'email') => repo.replace(at(name), /^ {4}var /m, `    var ${property}: String\n$&`),
    stageProperty(name, property) {
      self.addProperty(name, property);
      must(git(['add', '--', `:(literal)${name}`]));
    },
    /** All that a blocked commit must leave as it was. */
    snapshot: () =>
      [['rev-parse', 'HEAD'], ['ls-files', '--stage', '-v'], ['diff'], ['stash', 'list'], ['status', '--short']]
        .map((args) => git(args).stdout)
        .join('\n'),
  };
  return self;
}

/** A repository whose files are generated and committed, with no hook yet. */
export function generated(t, files = { 'Person.swift': model('Person') }) {
  const repo = withCommits(t, repository(t, files));
  must(repo.flycode('regen'));
  repo.commitUnchecked();
  return repo;
}

/** The same with the hook installed. */
export function hooked(t, files, ...flags) {
  const repo = generated(t, files);
  must(repo.flycode('hook', 'install', ...flags));
  return repo;
}

export const fixing = (t, files) => hooked(t, files, '--fix');

/** Asserts that a commit is refused for the given reason, and that nothing changes. */
export function assertBlocked(t, repo, reason, commit = () => repo.commit()) {
  const before = repo.snapshot();
  const result = commit();
  t.not(result.status, 0, result.output);
  t.regex(result.output, reason);
  t.is(repo.snapshot(), before);
  return result;
}

export function assertCommits(t, result) {
  t.is(result.status, 0, result.output);
  return result;
}

/** The line that shows that `model`'s generated code knows a property. */
export const assigns = (property) => new RegExp(`self\\.${property} = ${property}`);

/** Every file and link below a folder, with its mode and content. */
export function tree(repo, below = '.') {
  const names = fs.readdirSync(repo.at(below), { recursive: true });
  return Object.fromEntries(
    names
      .filter((name) => !/^\.git\/(objects|logs|refs|index|COMMIT|flycode)/.test(name))
      .map((name) => {
        const file = path.join(repo.at(below), name);
        const entry = fs.lstatSync(file);
        const content = entry.isSymbolicLink() ? fs.readlinkSync(file) : entry.isFile() && fs.readFileSync(file, 'hex');
        return [name, `${entry.mode} ${content}`];
      }),
  );
}

/** Gives `other` a subclass and `main` a change to its superclass, which merge cleanly into stale code. */
export function divergeCleanly(repo) {
  must(repo.git('checkout', '-qb', 'other'));
  repo.write('Child.swift', CHILD);
  must(repo.flycode('regen'));
  repo.commitUnchecked();
  must(repo.git('checkout', '-q', 'main'));
  repo.addProperty('Base.swift');
  must(repo.flycode('regen'));
  repo.commitUnchecked();
}
