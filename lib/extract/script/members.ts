// Reads what each member of a class is made of.
import { own } from '../../support/collections.ts';
import { UNKNOWN_EXPRESSION } from '../expression-facts.ts';
import type { ClassFacts, ExpressionFacts } from '../facts.ts';
import { enclosingClass } from './classes.ts';
import { memberDecorationIn } from './compiled-decorators.ts';
import type { Expressions } from './expressions.ts';
import { keyOf, nameIn, unwrapped, type Node, type NodeOf } from './syntax.ts';
import type { Types } from './types.ts';
import type { Values } from './values.ts';

const resultOf = (value: ExpressionFacts): ExpressionFacts =>
  value.kind === 'function' ? value.result : UNKNOWN_EXPRESSION;

function readClassBody(facts: ClassFacts, body: NodeOf<'ClassBody'>, expressions: Expressions, types: Types): void {
  for (const member of body.body) {
    if (member.type === 'TSIndexSignature') facts.hasIndexSignature = true;
    if (member.type === 'StaticBlock' || member.type === 'TSIndexSignature' || member.static) continue;
    const name = keyOf(member);
    const kind = 'kind' in member ? member.kind : 'field';
    const params = kind === 'constructor' && member.value && 'params' in member.value ? member.value.params : [];
    for (const param of params) {
      if (param.type !== 'TSParameterProperty') continue;
      const property = nameIn(param.parameter.type === 'AssignmentPattern' ? param.parameter.left : param.parameter);
      if (property !== undefined) facts.definitions[property] = { form: 'field', value: UNKNOWN_EXPRESSION };
    }
    if (name === undefined || kind === 'constructor' || kind === 'set') continue;
    const value = expressions.heldAs(name, member.value);
    const decorators = member.decorators.map(({ expression }) => expressions.of(expression));
    const annotation = 'typeAnnotation' in member ? member.typeAnnotation : undefined;
    const returned = kind === 'get' && member.value && 'returnType' in member.value && member.value.returnType;
    const type = (annotation ?? (returned || undefined))?.typeAnnotation;
    facts.definitions[name] = {
      form: kind === 'get' ? 'getter' : kind,
      value: kind === 'get' ? resultOf(value) : value,
      ...(decorators.length > 0 && { decorators }),
      ...(type && { type: types.of(type) }),
    };
  }
}

function readClassicBody(facts: ClassFacts, object: NodeOf<'ObjectExpression'>, expressions: Expressions): void {
  for (const property of object.properties) {
    const name = property.type === 'Property' && property.kind !== 'set' ? keyOf(property) : undefined;
    if (property.type !== 'Property' || name === undefined) continue;
    const value = expressions.heldAs(name, property.value);
    facts.definitions[name] =
      property.kind === 'get'
        ? { form: 'getter', value: resultOf(value) }
        : { form: value.kind === 'function' ? 'method' : 'field', value };
  }
}

export function readDefinitions(
  classes: ReadonlyMap<Node, ClassFacts>,
  values: Values,
  expressions: Expressions,
  types: Types,
): void {
  for (const [node, facts] of classes) {
    if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression')
      readClassBody(facts, node.body, expressions, types);
    for (const argument of node.type === 'CallExpression' ? node.arguments.map(unwrapped) : [])
      if (argument.type === 'ObjectExpression') readClassicBody(facts, argument, expressions);
  }
  const byIndex = [...classes.values()];
  for (const call of classes.size > 0 ? values.tree.all('CallExpression') : []) {
    const decoration = memberDecorationIn(call);
    const target = decoration && unwrapped(decoration.target);
    if (!decoration || !target) continue;
    const holder = values.of(target.type === 'MemberExpression' ? target.object : target);
    const facts = holder.kind === 'class' ? byIndex[holder.index] : enclosingClass(call, classes);
    if (!facts) continue;
    const written = own(facts.definitions, decoration.name);
    // A compiled field keeps its first value among the arguments of the call.
    facts.definitions[decoration.name] = {
      ...(written && written.form !== 'field' ? written : { form: 'field', value: UNKNOWN_EXPRESSION }),
      decorators: decoration.decorators.map((each) => expressions.of(each)),
    };
  }
}
