// The part of dagre that we use. Its own declarations import without suffixes, which NodeNext cannot resolve.
declare module '@dagrejs/dagre' {
  export interface Point {
    x: number;
    y: number;
  }

  /** `layout` adds the centre. */
  export interface NodeLabel extends Partial<Point> {
    width: number;
    height: number;
  }

  export class Graph {
    setGraph(label: Partial<Record<'nodesep' | 'ranksep' | 'edgesep' | 'marginx' | 'marginy', number>>): void;
    setNode(name: string, label: NodeLabel): void;
    setEdge(from: string, to: string, label: object): void;
    graph(): { width?: number; height?: number };
    node(name: string): NodeLabel;
    edge(from: string, to: string): { points?: Point[] };
  }

  export function layout(graph: Graph): void;
}
