/** A binary heap of numbers that gives the one with the lowest priority first. */
export class Heap {
  private readonly items: number[] = [];
  private readonly priorities: number[] = [];

  push(item: number, priority: number) {
    let at = this.items.length;
    for (let parent = (at - 1) >> 1; at > 0 && this.priority(parent) >= priority; parent = (at - 1) >> 1) {
      this.copy(parent, at);
      at = parent;
    }
    this.items[at] = item;
    this.priorities[at] = priority;
  }

  pop(): number | undefined {
    const first = this.items[0];
    const item = this.items.pop();
    const priority = this.priorities.pop();
    if (item === undefined || priority === undefined || this.items.length === 0) return first;
    let at = 0;
    for (let child = 1; child < this.items.length; child = 2 * at + 1) {
      if (child + 1 < this.items.length && this.priority(child + 1) < this.priority(child)) child++;
      if (this.priority(child) >= priority) break;
      this.copy(child, at);
      at = child;
    }
    this.items[at] = item;
    this.priorities[at] = priority;
    return first;
  }

  private priority(at: number): number {
    return this.priorities[at] as number;
  }

  private copy(from: number, to: number) {
    this.items[to] = this.items[from] as number;
    this.priorities[to] = this.priority(from);
  }
}
