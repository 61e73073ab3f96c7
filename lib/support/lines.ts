export interface Span {
  start: number;
  end: number;
}

/** Lines count from 1 and columns from 0, in UTF-16 units. */
export interface Position {
  line: number;
  column: number;
}

export class Lines {
  readonly #starts = [0];

  constructor(text: string) {
    for (const lineBreak of text.matchAll(/\r\n?|\n/g)) this.#starts.push(lineBreak.index + lineBreak[0].length);
  }

  getOffset({ line, column }: Position): number {
    return (this.#starts[line - 1] ?? 0) + column;
  }

  getPosition(offset: number): Position {
    let [low, high] = [0, this.#starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.#starts[low]! };
  }
}
