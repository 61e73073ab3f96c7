import { find, render, visit } from '@ember/test-helpers';
import { setupApplicationTest, setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';
import Healthy from '../app/components/healthy.gjs';
import ScopedStyle from '../app/components/scoped-style.gjs';
import { isPainted } from './support.js';

module('not reported', function (hooks) {
  setupRenderingTest(hooks);

  test.each(
    'the style applies to',
    {
      'a literal class': '#literal',
      'a class chosen by if': '#conditional',
      'a tag of the same template': '#anchor',
      'a class passed through ...attributes': '#splatted',
      'an argument wrapped in scopedClass': '#healthy h2',
      'a class on <LinkTo>': '#link',
      "a child's element named with :global": '#reaching mark',
    },
    async function (assert, selector) {
      await render(<template><Healthy @isRipe={{true}} /></template>);
      assert.true(isPainted(selector));
    },
  );

  test('arguments that are spelt right arrive', async function (assert) {
    await render(<template><Healthy /></template>);
    assert.strictEqual(find('#healthy p').textContent, 'Hardy');
    assert.strictEqual(find('mark').textContent, 'New');
  });

  test('a <style scoped> stays in its template', async function (assert) {
    const hint = 'hint';
    await render(<template><ScopedStyle /><p id="outside" class={{hint}}>Outside</p></template>);
    assert.true(isPainted('#inside'));
    assert.false(isPainted('#outside'));
  });
});

module('not reported, in .hbs', function (hooks) {
  setupApplicationTest(hooks);

  test('the style applies to a literal class', async function (assert) {
    await visit('/archive');
    assert.true(isPainted('#literal'));
  });
});
