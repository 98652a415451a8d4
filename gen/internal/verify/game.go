package verify

import "maps"

// A game decides strong linearizability. The scheduler moves a thread; the linearizer answers with a
// commitment that explains every return so far and extends its last one. The linearizer wins if it
// always has an answer.
type game struct {
	*graph
	*linearizer
	limit     int
	positions map[position]standing
	misled    bool // a position on a cycle was assumed won, and then lost
	overspent bool
}

type position struct{ state, commitment int32 }

// A standing is one of these, or else the index of the scheduler's winning step.
type standing int32

const (
	won standing = -1 - iota
	open
	assumedWon
)

func playGame(g *graph, l *linearizer, b budget) (gm *game, linearizerWins bool) {
	gm = &game{graph: g, linearizer: l, limit: b.states * nodesPerState, positions: map[position]standing{}}
	for {
		// Assumptions only ever favour the linearizer, so a loss is final.
		gm.misled = false
		if wins := gm.wins(position{0, nothingDecided}); !wins || !gm.misled {
			return gm, wins
		}
		maps.DeleteFunc(gm.positions, func(_ position, s standing) bool { return s == won })
	}
}

func (gm *game) wins(p position) bool {
	if s, known := gm.positions[p]; known {
		if s == open {
			gm.positions[p] = assumedWon
		}
		return s < 0
	}
	if len(gm.positions) > gm.limit {
		gm.overspent = true
		return true
	}
	gm.positions[p] = open
	for i, e := range gm.from(p.state) {
		if !gm.hasAnswer(p, e) {
			gm.misled = gm.misled || gm.positions[p] == assumedWon
			gm.positions[p] = standing(i)
			return false
		}
	}
	gm.positions[p] = won
	return true
}

func (gm *game) hasAnswer(p position, e edge) bool {
	for _, answer := range gm.after(p.commitment, e.label) {
		if gm.wins(position{e.to, answer}) {
			return true
		}
	}
	return false
}
