// What a component needs to know of its call, and what one call settles.

/** Null also stands for something that is left out. Undefined is a value from run time. */
export type StaticValue = string | number | boolean | null | undefined;

/** An argument has a `value` and a `truth`. Asking only for its truth lets more calls share one summary. */
export type Topic = 'value' | 'truth' | 'attribute' | 'block';

export interface Question {
  topic: Topic;
  name: string;
}

/** The answers of one call, by the key of each question. */
export type Decisions = ReadonlyMap<string, StaticValue>;

/** Stands for the call while a component is summarised, and notes what it is asked. */
export class Caller {
  readonly questions = new Map<string, Question>();
  readonly #decisions: Decisions;

  constructor(decisions: Decisions) {
    this.#decisions = decisions;
  }

  ask(topic: Topic, name: string): StaticValue {
    const key = `${topic} ${name}`;
    this.questions.set(key, { topic, name });
    return this.#decisions.get(key);
  }
}
