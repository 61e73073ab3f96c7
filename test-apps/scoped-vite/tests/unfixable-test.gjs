import { find, render } from '@ember/test-helpers';
import { setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';
import ChildSelector from '../app/components/child-selector.gjs';
import DroppedClass from '../app/components/dropped-class.gjs';
import ForeignClass from '../app/components/foreign-class.gjs';
import GluedClass from '../app/components/glued-class.gjs';
import HelperNotImported from '../app/components/helper-not-imported.gjs';
import LeakingStyle from '../app/components/leaking-style.gjs';
import LinkSelector from '../app/components/link-selector.gjs';
import Panel from '../app/components/panel.gjs';
import UndefinedClass from '../app/components/undefined-class.gjs';
import { hasRule, isPainted } from './support.js';

// These hold before and after --fix, which must leave them alone.
module('not fixable', function (hooks) {
  setupRenderingTest(hooks);

  test('no-unscoped-class: a class in an argument, with no helper imported, is not styled', async function (assert) {
    await render(<template><HelperNotImported /></template>);
    assert.true(hasRule(/\.caption_/));
    assert.false(isPainted('h2.caption'));
  });

  test('no-unscoped-class: a glued class is not styled', async function (assert) {
    await render(<template><GluedClass @level="high" /></template>);
    assert.true(hasRule(/\.stock-high_/));
    assert.false(isPainted('p.stock-high'));
  });

  test('no-unused-selector: a tag selector misses <LinkTo>', async function (assert) {
    await render(<template><LinkSelector /></template>);
    assert.true(hasRule(/^a\.\w+$/));
    assert.false(isPainted('a'));
  });

  test("no-unused-selector: a tag selector misses a child's element", async function (assert) {
    await render(<template><ChildSelector /></template>);
    assert.true(hasRule(/\.shelf_\w+ mark/));
    assert.false(isPainted('[class^="shelf_"] mark'));
  });

  test('no-undefined-class: a misspelt class is not styled', async function (assert) {
    await render(<template><UndefinedClass /></template>);
    assert.true(isPainted('#spelt'));
    assert.false(isPainted('#misspelt'));
  });

  test("no-foreign-class: another component's class has no effect", async function (assert) {
    await render(<template><Panel id="owner" /><ForeignClass /></template>);
    assert.strictEqual(getComputedStyle(find('#owner')).paddingLeft, '11px');
    assert.strictEqual(getComputedStyle(find('#borrower.panel')).paddingLeft, '0px');
  });

  test('no-global-style: a <style> reaches outside its component', async function (assert) {
    await render(<template><small id="outside">Outside</small></template>);
    assert.false(isPainted('#outside'));
    await render(<template><LeakingStyle /><small id="outside">Outside</small></template>);
    assert.true(isPainted('#outside'));
  });

  test('no-dropped-attributes: a class reaches no element', async function (assert) {
    await render(<template><DroppedClass /></template>);
    assert.true(hasRule(/\.featured_/));
    assert.strictEqual(find('[class*="featured"]'), null);
    assert.false(isPainted('mark'));
  });
});
