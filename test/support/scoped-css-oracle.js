// Reads the output of a build as a browser would, with no help from the map. `H` stands for the file's hash.
import { preprocess, traverse } from '@glimmer/syntax';
import postcss from 'postcss';
import selectorParser from 'postcss-selector-parser';

const joined = (parts) =>
  parts.reduce((texts, part) => [...new Set(texts.flatMap((text) => textsOf(part).map((next) => text + next)))], ['']);

/** Every text that a value can have, where what is known only at run time is a space. */
function textsOf(node) {
  if (!node) return [''];
  if (node.type === 'TextNode') return [node.chars];
  if (node.type === 'StringLiteral') return [node.value];
  if (node.type === 'ConcatStatement') return joined(node.parts);
  if (node.type === 'PathExpression') return [' '];
  if (node.path.type !== 'PathExpression') return textsOf(node.path);
  const name = node.path.original;
  if (name === 'if' || name === 'unless') return [...textsOf(node.params[1]), ...textsOf(node.params[2])];
  if (name === 'concat') return joined(node.params);
  return node.params.length > 0 ? node.params.flatMap(textsOf) : [' '];
}

export const sorted = (items) => [...new Set(items)].sort();

export const listClassNames = (value) => sorted(textsOf(value).flatMap((text) => text.split(/\s+/).filter(Boolean)));

/** Each element, with every class that it can get by the attribute or argument of each name. */
export function elementsIn(template) {
  const elements = [];
  traverse(preprocess(template), {
    ElementNode({ tag, attributes }) {
      elements.push({
        tag,
        values: Object.fromEntries(attributes.map(({ name, value }) => [name, listClassNames(value)])),
      });
    },
  });
  return elements;
}

export const scopedAmong = (classes = []) =>
  classes.filter((name) => name.indexOf('_H') === name.length - 2 && name.length > 2).map((name) => name.slice(0, -2));

export function comparandsIn(template) {
  const found = [];
  traverse(preprocess(template), {
    SubExpression({ path, params }) {
      if (path.original === 'eq') found.push(params[1].value);
    },
  });
  return sorted(found);
}

/** Only what carries the hash is tied to the template. Any other element may be anywhere on the page. */
function canMatchCompound(nodes, elements) {
  const isScoped = ({ type, value }) => type === 'class' && /(^|_)H$/.test(value);
  const fits = ({ tag, values }, node) => {
    if (isScoped(node)) return values.class?.includes(node.value);
    return node.type !== 'tag' || node.value === tag || /^[A-Z]/.test(tag);
  };
  const allows = ({ type, value, nodes: options = [] }) => {
    if (type !== 'pseudo' || options.length === 0 || value === ':not') return true;
    // A hash in the argument of `:nth-child` or `:lang` makes the selector invalid.
    if (![':is', ':where', ':has'].includes(value)) return !String(options).includes('.H');
    return options.some((option) => canMatch(option, elements));
  };
  return (
    nodes.every(allows) &&
    (!nodes.some(isScoped) || elements.some((element) => nodes.every((node) => fits(element, node))))
  );
}

function canMatch(selector, elements) {
  const compounds = [[]];
  for (const node of selector.nodes) {
    if (node.type === 'combinator') compounds.push([]);
    else compounds.at(-1).push(node);
  }
  return compounds.every((nodes) => canMatchCompound(nodes, elements));
}

/** For each selector of a stylesheet, in order, whether it can match. */
export function matchesIn({ css, template }) {
  const elements = elementsIn(template);
  const verdicts = [];
  const possible = new Map();
  postcss.parse(css).walkRules((rule) => {
    const own = selectorParser()
      .astSync(rule.selector)
      .nodes.map((selector) => (possible.get(rule.parent) ?? true) && canMatch(selector, elements));
    possible.set(rule, own.includes(true));
    verdicts.push(...own);
  });
  return verdicts;
}
