/**
 * The strongly connected components of a graph of n nodes, each before those that its edges lead to, by Gabow's path-based
 * search (Inf. Process. Lett. 74, 2000). In this order a matrix with that pattern is block upper triangular.
 */
export function strongComponents(n: number, hasEdge: (from: number, to: number) => boolean): number[][] {
  const UNSEEN = -1;
  const FINISHED = n;
  const components: number[][] = [];
  /** The nodes that are seen but in no component yet, and each node's place among them. */
  const open: number[] = [];
  const places = new Int32Array(n).fill(UNSEEN);
  /** The places at which the components along the path may start. */
  const starts: number[] = [];
  const path: number[] = [];
  const nextNeighbour = new Int32Array(n);

  function enter(node: number): void {
    places[node] = open.length;
    starts.push(open.length);
    open.push(node);
    path.push(node);
  }

  function leave(node: number): void {
    path.pop();
    if (starts.at(-1) !== places[node]) return;
    const component = open.splice(starts.pop()!);
    for (const member of component) places[member] = FINISHED;
    components.push(component.sort((i, j) => i - j));
  }

  function follow(neighbour: number): void {
    if (places[neighbour] === UNSEEN) enter(neighbour);
    else while (starts[starts.length - 1] > places[neighbour]) starts.pop();
  }

  for (let root = 0; root < n; root++) {
    if (places[root] === UNSEEN) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      const neighbour = nextNeighbour[node]++;
      if (neighbour === n) leave(node);
      else if (hasEdge(node, neighbour)) follow(neighbour);
    }
  }
  return components.reverse();
}
