// A large file keeps only the nested types and typealiases of a body, and reads its members again when asked.
import test from 'ava';
import { outline } from '#src/swift/outline';
import { LARGE_FILE } from '#src/swift/scope';

const TYPES = `struct Outer {
    // A note
    typealias Name = String
    var name: Name
    #if DEBUG
    enum Inner { struct Deep { let depth: Int } }
    #endif
}
`;

const described = ({ types }) =>
  types.map(({ qualified, conditions, members, comments, aliases }) => ({
    qualified,
    conditions,
    members: members.map(({ keyword, name, start, end }) => [keyword, name, start, end]),
    comments,
    aliases: aliases.map(({ name }) => name),
  }));

test('a large file has the outline of a small one, with each nested declaration once', (t) => {
  const large = outline(TYPES + ' '.repeat(LARGE_FILE));
  t.deepEqual(described(large), described(outline(TYPES)));
  const [outer, inner, deep, ...others] = large.types;
  t.deepEqual(others, []);
  t.is(outer.members[0], outer.aliases[0]);
  t.is(outer.members[2], inner);
  t.is(inner.members[0], deep);
});
