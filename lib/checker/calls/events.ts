// Finds the event that a listener was meant for, where it waits for one that nothing fires.
import { getString, type Call } from '../../extract/template/nodes.ts';
import { getParentOrSelf } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { isOneSwapApart, normalizeSpelling } from '../../support/suggest.ts';
import { words } from '../../support/text.ts';
import { findModulesWithText } from '../references/index.ts';

/** The events of the DOM that apps listen for. Any other name is taken for a custom event. */
const EVENTS = words(`click dblclick auxclick contextmenu mousedown mouseup mousemove mouseenter mouseleave mouseover
  mouseout wheel pointerdown pointerup pointermove pointerenter pointerleave pointerover pointerout pointercancel
  touchstart touchend touchmove touchcancel keydown keyup keypress focus blur focusin focusout input beforeinput change
  submit reset invalid select copy cut paste drag dragstart dragend dragenter dragleave dragover drop scroll scrollend
  load error toggle close cancel animationstart animationend transitionstart transitionend`);

/** A replaced or an added letter may make another word, as in `clone` and `changed`, so those do not count. */
function isSlipOf(name: string, event: string): boolean {
  if (event.length < 'click'.length) return false;
  const isChangedAt = (letter: string, at: number): boolean =>
    [event.slice(0, at), event.slice(0, at + 1) + letter].some((start) => start + event.slice(at + 1) === name);
  return isOneSwapApart(name, event) || [...event].some(isChangedAt);
}

/** Gives the event that the first argument of an `{{on}}` misspells, unless a script may fire it as it is written. */
export function findIntendedEvent(graph: Graph, template: Template, call: Call): string | undefined {
  const [name, element] = [getString(call.params[0]), getParentOrSelf(template, call)];
  // A custom element fires events of its own.
  if (!name || EVENTS.includes(name) || element.type !== 'ElementNode' || element.tag.includes('-')) return undefined;
  const letters = normalizeSpelling(name).replace('double', 'dbl');
  const meant =
    EVENTS.find((event) => letters === event || letters === `on${event}`) ??
    EVENTS.find((event) => isSlipOf(name, event));
  const mayBeFired = (): boolean =>
    findModulesWithText(graph, name).some(({ facts }) => facts.problem !== undefined || facts.strings.includes(name));
  return meant !== undefined && !mayBeFired() ? meant : undefined;
}
