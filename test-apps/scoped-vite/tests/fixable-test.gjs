import { find, render, visit } from '@ember/test-helpers';
import { setupApplicationTest, setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';
import ClassArgument from '../app/components/class-argument.gjs';
import ForgottenAt from '../app/components/forgotten-at.gjs';
import MiscasedArgument from '../app/components/miscased-argument.gjs';
import { hasRule, isFixed, isPainted } from './support.js';

const styled = isFixed ? 'is styled' : 'is not styled';
const arrives = isFixed ? 'arrives' : 'is lost';

module('fixable', function (hooks) {
  setupRenderingTest(hooks);

  test(`no-unscoped-class: a class in an argument ${styled}`, async function (assert) {
    await render(<template><ClassArgument /></template>);
    assert.true(isPainted('#wrapped h2'));
    assert.strictEqual(isPainted('#bare h2'), isFixed);
  });

  test(`no-unscoped-class: a class beside a global one ${styled}`, async function (assert) {
    await render(<template><ClassArgument /></template>);
    assert.strictEqual(isPainted('#mixed h2'), isFixed);
    assert.true(find('#mixed h2').classList.contains('plain'), 'the global class keeps its name');
  });

  test(`no-unscoped-class: a class chosen by if in an argument ${styled}`, async function (assert) {
    await render(<template><ClassArgument @isRipe={{true}} /></template>);
    assert.strictEqual(isPainted('#chosen h2'), isFixed);
  });

  test(`no-dropped-attributes: an argument written without @ ${arrives}`, async function (assert) {
    await render(<template><ForgottenAt /></template>);
    assert.strictEqual(find('mark').textContent, isFixed ? 'Organic' : '');
    assert.strictEqual(find('[label]'), null);
  });

  test(`no-unknown-argument: a mis-cased argument ${arrives}`, async function (assert) {
    await render(<template><MiscasedArgument /></template>);
    assert.strictEqual(find('h2').textContent, 'Chard');
    assert.strictEqual(find('p')?.textContent, isFixed ? 'Sow in spring' : undefined);
  });
});

module('fixable, in .hbs', function (hooks) {
  setupApplicationTest(hooks);

  test(`no-unscoped-class: a class in an argument ${styled}`, async function (assert) {
    await visit('/archive');
    assert.true(hasRule(/\.faded_/));
    assert.strictEqual(isPainted('#old h2'), isFixed);
  });

  test(`no-unscoped-class: the active <LinkTo> ${styled}`, async function (assert) {
    await visit('/archive');
    assert.true(hasRule(/\.current_/));
    assert.true(find('#here').className.includes('current'), 'the link is active');
    assert.strictEqual(isPainted('#here'), isFixed);
  });
});
