/** Finds strongly connected groups by Tarjan's algorithm, without recursion. Each follows all that it leads to. */
export function findStronglyConnected<Item>(items: Iterable<Item>, next: (item: Item) => readonly Item[]): Item[][] {
  const places = new Map<Item, number>();
  const open: Item[] = [];
  const groups: Item[][] = [];
  const frames: { place: number; earliest: number; rest: Iterator<Item, undefined> }[] = [];
  const enter = (item: Item): void => {
    places.set(item, open.length);
    frames.push({ place: open.length, earliest: open.length, rest: next(item).values() });
    open.push(item);
  };
  for (const start of items) {
    if (!places.has(start)) enter(start);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const { done, value } = frame.rest.next();
      if (!done && !places.has(value)) enter(value);
      else if (!done) frame.earliest = Math.min(frame.earliest, places.get(value)!);
      else {
        frames.pop();
        if (frame.earliest < frame.place) frames.at(-1)!.earliest = Math.min(frames.at(-1)!.earliest, frame.earliest);
        else groups.push(open.splice(frame.place).map((item) => (places.set(item, Infinity), item)));
      }
    }
  }
  return groups;
}
