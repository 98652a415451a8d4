package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// A track is where an open ring's positions find their cells: in the laps of one array, or in segments.
type track interface {
	parts() trackParts

	// span is from the head of a full bag to its tail.
	span() Expr
	next(at Expr) Expr
	// after is the position that follows a run of one or more of the cells that findCells declares.
	after(at, count Expr) Expr
	// distance counts the cells between two positions that are at most a span apart.
	distance(from, to Expr) Expr

	// findCell declares cell, for a call that has read a counter into at. It runs none if there is no such cell.
	findCell(counter side, none Stmt) Stmt
	// findCells declares cells, from that one up to the end of their array.
	findCells(counter side, none Stmt) Stmt
	// crosses follows a look at the head's cell that found no item. It yields whether another look is due. It may be Never.
	crosses() Expr

	// With several consumers, these are on a cell before the Insert at a position, after it, and after its Take.
	freeStamp(at Expr) Expr
	filledStamp(at Expr) Expr
	emptiedStamp(at Expr) Expr

	// hasRoom and hasItem are the methods of those names, which ask about the counter at.
	hasRoom() Stmt
	hasItem() Stmt

	// mayEvict comes before each attempt to evict.
	mayEvict() Stmt
	// findEviction declares cell, for the tail at. It yields the cell of oldest, and whether either is not ready.
	findEviction(none Stmt) (find Stmt, victim, isUnready Expr)
}

// trackParts are what a track adds to the file.
type trackParts struct {
	Traits
	consts                    []Const
	types, construct, helpers Stmt
	byTail, byHead            Group // on the lines of those counters
	shared, last              Group // on one that neither side writes
}

// A side is the name of a counter.
type side string

const (
	headSide side = "head"
	tailSide side = "tail"
)
