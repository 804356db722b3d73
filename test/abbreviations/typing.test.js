import test from 'ava';
import { offersWhileTyping } from '../helpers/typing.js';

const preselected = (source) =>
  [...offersWhileTyping(source)].filter(({ isCertain }) => isCertain).map(({ abbreviation }) => abbreviation);

test('typing Swift that resembles abbreviations preselects none', (t) => {
  const source = `import os
@frozen struct Box<P: Parser> {
    var output: P.Output
    var colour: Colour {
        .Red
    }
    let Height = 2.0
    var half: Double {
        Height/scale
    }
    func third(of p: Page) -> Double {
        p.Width/scale
    }
    func load(file: String = #file, name: String = #function) {
        Task{ await run() }
        os.Logger().log(#file)
        v.Origin = Point(
            x: Width/scale,
            y:
                Height/scale)
        let sum = total +
            Width/scale
        #expect(sum > 0)
        #function
        #makeURL("a")
        let help = """
            pv.Int/age
            """
    }
}
`;
  t.deepEqual(preselected(source), []);
});

test('typing an abbreviation does', (t) => {
  t.is(preselected('struct A {\n    v.Int/age').at(-1), 'v.Int/age');
  t.is(preselected('run(with: {\n    #anim(df)').at(-1), '#anim(df)');
});
