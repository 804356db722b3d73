// What code does, as a table: for each kind of input that it tells apart, whether it refuses it, and else its effects.
import { stop } from '../group.js';

/** Something that code finds out about its input. */
export interface Question {
  /**
   * Of a key: `present`, `null`, `readable` as a type, or else a `mismatch` for it. Of a value: `nil`, `empty`, `equals`.
   * Of both: `is` one of several.
   */
  readonly asks: 'present' | 'null' | 'readable' | 'mismatch' | 'nil' | 'empty' | 'equals' | 'is';
  readonly of: string;
  readonly detail?: string;
}

export interface Answer extends Question {
  readonly isYes: boolean;
}

export type Ask = (question: Question) => boolean;

/** One way through some code. */
export interface Case<Effects> {
  readonly answers: readonly Answer[];
  /** Undefined where the code refuses the input. */
  readonly effects: Effects | undefined;
}

const MOST_CASES = 2000;
/** In all cases together. A yes leads on to more code, so this bounds the work on a block that reads many values. */
const MOST_YESES = 20_000;

/** What some answers tell of a question, if anything. */
function answerTo({ asks, of, detail }: Question, answers: readonly Answer[]): boolean | undefined {
  const related = answers.filter((each) => each.asks === asks && each.of === of);
  const same = related.find((each) => each.detail === detail);
  return same?.isYes ?? (asks === 'is' && related.some(({ isYes }) => isYes) ? false : undefined);
}

/** Runs code once for each way through it. Those that begin with a yes come first. */
export function explore<Effects>(at: { start: number }, run: (ask: Ask) => Effects | undefined): Case<Effects>[] {
  const cases: Case<Effects>[] = [];
  const pending: Answer[][] = [[]];
  for (let start, yeses = 0; (start = pending.pop());) {
    if (cases.length === MOST_CASES || yeses > MOST_YESES) stop(at, 'there are too many ways through this statement');
    const answers = start;
    const effects = run((question) => {
      const known = answerTo(question, answers);
      if (known !== undefined) return known;
      pending.push([...answers, { ...question, isYes: false }]);
      answers.push({ ...question, isYes: true });
      return true;
    });
    cases.push({ answers, effects });
    yeses += answers.filter(({ isYes }) => isYes).length;
  }
  return cases;
}

/** For each property that is assigned, or key that is written, what it gets. */
export type Behaviour = ReadonlyMap<string, readonly Case<string>[]>;

/** The value of a target that code leaves alone. */
export const UNTOUCHED = '';

const refuses = (behaviour: Behaviour, answers: readonly Answer[]) =>
  [...behaviour.values()].some((cases) =>
    cases.some(
      (each) =>
        each.effects === undefined && each.answers.every((answer) => answerTo(answer, answers) === answer.isYes),
    ),
  );

export interface Difference {
  readonly target: string;
  /** An input that shows it. */
  readonly answers: readonly Answer[];
}

/** Undefined where both refuse the same inputs, and have the same effects on all others. */
export function differenceOf(a: Behaviour, b: Behaviour): Difference | undefined {
  const untouched = [{ answers: [], effects: UNTOUCHED }];
  for (const target of new Set([...a.keys(), ...b.keys()])) {
    for (const one of a.get(target) ?? untouched) {
      for (const other of b.get(target) ?? untouched) {
        if (one.effects === other.effects || one.answers.some((each) => answerTo(each, other.answers) === !each.isYes))
          continue;
        const answers = [...one.answers, ...other.answers];
        // Another property may be what makes both refuse it.
        if (!refuses(a, answers) || !refuses(b, answers)) return { target, answers };
      }
    }
  }
  return undefined;
}
