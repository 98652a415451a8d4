// Package pacing keeps the callers of a busy bag out of each other's way. See docs/performance.md.
package pacing

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// A pause is about as long as the other side needs to fill or drain a quarter of the bag, within limits.
const (
	stepsPerItem  = 32
	shortestPause = 256
	longestPause  = 8192
)

// patience is the most items that pass between two pauses that do not pay. It is a mask.
const patience = 1<<11 - 1

// longestLead is the most items that a pause must bring to have paid. Only a saturated stream brings so many.
const longestLead = 64

func pauseFor(room int) int { return min(max(stepsPerItem*room, shortestPause), longestPause) }

// A Backoff gives the winner of a compare-and-swap the cache line to itself for a while.
type Backoff struct {
	on     bool
	length Const
}

// NewBackoff names its length.
func NewBackoff(g Subject) Backoff {
	return Backoff{g.Spins(), g.Constant("Backoff", Either(g.Shrunk, 1, 2048), "idle steps after a lost race, so that the winner keeps the cache line")}
}

// Lose follows a lost race. It reads a register that other cores seldom write.
func (b Backoff) Lose(quiet Expr) Stmt { return When(b.on, Idle(quiet, b.length.Expr)) }

// Consts lists its constant.
func (b Backoff) Consts() []Const { return Either(b.on, []Const{b.length}, nil) }
