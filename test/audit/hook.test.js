import test from 'ava';
import { assertBlocked, assertCommits, hooked, must } from '../helpers/hook.js';
import { FORGETFUL, found, SOUND, staging, STORED, WRONG } from './support/commits.js';

test('by default the hook prints a finding and lets the commit through', (t) => {
  const repo = hooked(t, { 'S.swift': SOUND });
  t.regex(assertCommits(t, staging(repo, { 'S.swift': WRONG }).commit()).output, /\[wrong-comparison\]/);
  t.notRegex(assertCommits(t, staging(repo, { 'S.swift': `${WRONG}\nextension S {}\n` }).commit()).output, /wrong/);
});

test('"block" stops an error, "strict" a warning too, and "off" says nothing', (t) => {
  const repo = hooked(t, { 'S.swift': SOUND });
  const under = (audit, source) => staging(repo, { '.flycode.json': JSON.stringify({ audit }), 'S.swift': source });
  assertBlocked(t, under('block', WRONG), /\[wrong-comparison\][^]*`audit` is "block"/);
  assertBlocked(t, under('strict', FORGETFUL), /\[forgotten-property\]/);
  t.regex(assertCommits(t, under('block', FORGETFUL).commit()).output, /\[forgotten-property\]/);
  t.notRegex(assertCommits(t, under('off', WRONG).commit()).output, /wrong/);
});

test('a hook that regenerates audits what it has regenerated', (t) => {
  const managed = STORED.replace('var held: Held', 'var name: String //! "Name"');
  const repo = hooked(t, { 'Root.swift': managed, '.flycode.json': '{ "audit": "block" }' }, '--fix');
  repo.stageProperty('Root.swift', 'email');
  t.like(repo.commit(), { status: 1 });
  repo.replace('Root.swift', 'var email: String', '$& //! = ""');
  assertCommits(t, repo.commit('--all'));
});

test('a merge is not stopped for what the other branch had', (t) => {
  const repo = hooked(t, { 'S.swift': SOUND, '.flycode.json': '{ "audit": "block" }' });
  must(repo.git('switch', '--quiet', '--create', 'other'));
  staging(repo, { 'S.swift': WRONG }).commitUnchecked();
  must(repo.git('switch', '--quiet', 'main'));
  must(repo.git('merge', '--no-ff', '--no-commit', 'other'));
  t.deepEqual(found(repo, '--staged'), []);
  assertBlocked(t, staging(repo, { 'S.swift': WRONG.replace('rhs.c', 'lhs.c') }), /`c` is compared with itself/);
});
