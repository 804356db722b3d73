// The commands that change who writes a type's coders do not change its data.
import test from 'ava';
import { generated, must } from '../helpers/hook.js';
import { found, staging } from './support/commits.js';

const BY_HAND = `import Foundation

struct Library: Codable {
    //! stored
    var name: String
    var shelves: [Shelf]
    var volume: Int
    var note: String?
    var owner: OwnerID
    var mode: Mode

    enum CodingKeys: String, CodingKey {
        case name = "library_name", shelves, volume, note, owner, mode
    }

    init(from decoder: Decoder) throws {
        let container = try decoder.container(keyedBy: CodingKeys.self)
        name = try container.decode(String.self, forKey: .name)
        shelves = try container.decodeIfPresent([Shelf].self, forKey: .shelves) ?? []
        volume = (try? container.decode(Int.self, forKey: .volume)) ?? 5
        note = try container.decodeIfPresent(String.self, forKey: .note)
        owner = try container.decode(OwnerID.self, forKey: .owner)
        mode = try container.decode(Mode.self, forKey: .mode)
    }

    func encode(to encoder: Encoder) throws {
        var container = encoder.container(keyedBy: CodingKeys.self)
        try container.encode(name, forKey: .name)
        try container.encode(shelves, forKey: .shelves)
        try container.encode(volume, forKey: .volume)
        try container.encode(note, forKey: .note)
        try container.encode(owner, forKey: .owner)
        try container.encode(mode, forKey: .mode)
    }
}

struct OwnerID: Codable {
    let number: Int

    init(from decoder: Decoder) throws {
        let container = try decoder.singleValueContainer()
        number = try container.decode(Int.self)
    }

    func encode(to encoder: Encoder) throws {
        var container = encoder.singleValueContainer()
        try container.encode(number)
    }
}

enum Mode: String, Codable {
    case open, closed, unknown

    init(from decoder: Decoder) throws {
        let container = try decoder.singleValueContainer()
        self = Mode(rawValue: try container.decode(String.self)) ?? .unknown
    }
}
`;
const BY_COMPILER = 'struct Shelf: Codable {\n    var label: String?\n    var height = 30\n}\n';

test('a commit that only adopts, generates or ejects has no finding', (t) => {
  const repo = generated(t, { 'Library.swift': BY_HAND, 'Shelf.swift': BY_COMPILER });
  const stamps = () => (repo.read('Library.swift') + repo.read('Shelf.swift')).split('flycode fingerprint').length - 1;
  for (const [command, managedTypes] of [
    [['adopt'], 3],
    [['generate', 'codable', 'Shelf.swift'], 4],
    [['eject', 'Library.swift'], 1],
  ]) {
    must(repo.flycode(...command));
    t.is(stamps(), managedTypes);
    t.deepEqual(found(staging(repo, {}), '--staged'), [], command[0]);
    repo.commitUnchecked();
  }
});
