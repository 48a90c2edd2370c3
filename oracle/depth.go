package oracle

import "github.com/lfmis/lfmis/spec"

// StaticRounds returns how many rounds the static parallel algorithm takes. In
// a round, every remaining vertex without an earlier remaining neighbour joins
// the set, and is removed together with its neighbours.
func StaticRounds(g spec.Graph, order spec.Order) int {
	member := Members(g, order)
	removedIn := make([]int, len(g)) // 0 until a member neighbour is known
	rounds := 0
	for rank := range g {
		u := order.At(rank)
		if !member[u] {
			continue
		}
		// A neighbour's round can only fall to that of a later member, which
		// itself waits for that neighbour; so the rounds read here are final.
		round := 1
		for _, v := range g[u] {
			if order.Rank(v) < rank {
				round = max(round, removedIn[v]+1)
			}
		}
		for _, v := range g[u] {
			if removedIn[v] == 0 || round < removedIn[v] {
				removedIn[v] = round
			}
		}
		rounds = max(rounds, round)
	}
	return rounds
}

// AEPathLengths returns, for each vertex, the number of edges on the longest
// alternating eliminator path that ends there. Such a path ascends in rank, and
// steps from a member to a vertex that it eliminates, or from a non-member to a
// neighbouring member.
func AEPathLengths(g spec.Graph, order spec.Order) []int {
	eliminator := Eliminators(g, order)
	length := make([]int, len(g))
	for rank := range g {
		v := order.At(rank)
		if eliminator[v] != v {
			length[v] = length[eliminator[v]] + 1
			continue
		}
		for _, u := range g[v] {
			if order.Rank(u) < rank {
				length[v] = max(length[v], length[u]+1)
			}
		}
	}
	return length
}
