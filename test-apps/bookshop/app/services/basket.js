import Service from '@ember/service';
import { tracked } from '@glimmer/tracking';

export default class Basket extends Service {
  @tracked books = [];

  add(book) {
    this.books = [...this.books, book];
  }

  has(book) {
    return this.books.includes(book);
  }
}
