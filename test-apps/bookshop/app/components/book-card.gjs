import Component from '@glimmer/component';
import { service } from '@ember/service';
import { LinkTo } from '@ember/routing';
import Button from './ui/button';

export default class BookCard extends Component {
  @service basket;

  add = () => this.basket.add(this.args.book);

  get isInBasket() {
    return this.basket.has(this.args.book);
  }

  <template>
    <LinkTo @route="books.show" @model={{@book}}>
      {{@book.title}}
      {{#unless this.isInBaskte}}
        <Button @onClick={{this.add}} @isprimary={{true}}>Add to basket</Button>
      {{/unless}}
    </LinkTo>
  </template>
}
