package check

import (
	"maps"

	"github.com/baggen-go/baggen/gen/internal/verify/explore"
)

// A game decides strong linearizability. The scheduler moves a thread; the linearizer answers with a
// commitment that explains every return so far and extends its last one. The linearizer wins if it
// always has an answer.
type game struct {
	*linearizer
	limit     int
	positions map[position]status
	misled    bool // a position on a cycle was assumed won, and then lost
	overspent bool
}

type position struct{ state, commitment int32 }

// A status is one of these, or else the index of the scheduler's winning step.
type status int32

const (
	won status = -1 - iota
	open
	assumedWon
)

func playGame(l *linearizer, budget explore.Budget) (gm *game, linearizerWins bool) {
	gm = &game{linearizer: l, limit: budget.States * nodesPerState, positions: map[position]status{}}
	for {
		// Assumptions only ever favour the linearizer, so a loss is final.
		gm.misled = false
		if wins := gm.wins(position{0, nothingDecided}); !wins || !gm.misled {
			return gm, wins
		}
		maps.DeleteFunc(gm.positions, func(_ position, s status) bool { return s == won })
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
	for i, e := range gm.graph.From(p.state) {
		if !gm.hasAnswer(p, e) {
			gm.misled = gm.misled || gm.positions[p] == assumedWon
			gm.positions[p] = status(i)
			return false
		}
	}
	gm.positions[p] = won
	return true
}

func (gm *game) hasAnswer(p position, e explore.Edge) bool {
	for _, next := range gm.after(p.commitment, e.Label) {
		if gm.wins(position{e.To, next}) {
			return true
		}
	}
	return false
}

// winningStep is the scheduler's, from a position that the linearizer has lost.
func (gm *game) winningStep(p position) explore.Edge { return gm.graph.From(p.state)[gm.positions[p]] }
