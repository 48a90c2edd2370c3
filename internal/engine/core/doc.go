// Package core is the parallel engine. Package par is its face for a fixed order, and
// package live drives it through [Keyed]. docs/par.md explains the design.
//
// # Glossary
//
// Beside the words of spec/README.md, this wing of the module uses these:
//
//   - id: the engine's number for a vertex, from 1, so that 0 is no vertex. Under a fixed
//     order it is the vertex's rank plus one. In a Keyed engine it says nothing of the order.
//   - key: what vertices compare by in a Keyed engine.
//   - arc: one end's record of an edge. That end is its owner. An edge is two arcs.
//   - row: a vertex's fixed share of one large array, which holds a short list of neighbours.
//   - annex: memory of its own, for a vertex that has outgrown its row.
//   - hub: a vertex of high degree. Only hubs keep the specification's sets, which are here
//     all called bags.
//   - scan: a loop that looks at some neighbours of each vertex in a list.
//   - piece: a part of a bag, short enough for one task of a scan.
//   - claim: to be the one task that lists a vertex as retimed in a stage.
//   - crowd: more edits of one vertex than a worker's share, as when a star is inserted.
//   - backlog: the latest single edits, which have not been made yet.
//   - grain: the fewest items that are worth a task. A smaller loop runs inline.
package core
