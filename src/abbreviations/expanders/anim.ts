import { enclose, indent, join, lines, text } from '../code.js';
import { entry } from '../options.js';
import { fail, trim } from '../syntax/scanner.js';
import { body, type Expander, gap } from './expander.js';

/** The arguments that each kind takes between its duration and its animations, and their placeholders. */
const KINDS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  df: {},
  dc: {},
  dd: { delay: 'delay', options: 'options' },
  ds: { delay: 'delay', usingSpringWithDamping: 'damping', initialSpringVelocity: 'velocity', options: 'options' },
  dk: { delay: 'delay', options: 'options' },
};
const REMEDY = 'Use df (plain), dc (completion), dd (delay), ds (spring) or dk (keyframes).';

export const anim: Expander = {
  languages: ['swift'],
  holds: 'statements',
  expand(list, site) {
    const kind = trim(list).text || 'df';
    const labels = entry(KINDS, kind) ?? fail(site, trim(list).start, `\`${kind}\` is not an animation. ${REMEDY}`);
    const given = Object.entries({ withDuration: 'duration', ...labels }).map(
      ([label, name]) => text`${label}: ${gap(site, name)}`,
    );
    const call = text`UIView.${kind === 'dk' ? 'animateKeyframes' : 'animate'}(${join(given, ', ')}`;
    if (kind === 'df') return [enclose(text`${call}) {`, body(site), '}')];

    const times = text`withRelativeStartTime: ${gap(site, 'start')}, relativeDuration: ${gap(site, 'length')}`;
    const animations = kind === 'dk' ? enclose(text`UIView.addKeyframe(${times}) {`, body(site), '}') : body(site);
    const opening = enclose(text`${call}, animations: {`, animations, '}, completion: { finished in');
    return [[...opening, ...indent(lines(gap(site, 'completion'))), ...lines('})')]];
  },
};
