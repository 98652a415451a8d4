package verify

import (
	"fmt"
	"strings"
)

// An opKind is the call that an operation makes.
type opKind string

const (
	insert       opKind = "Insert"
	insertMany   opKind = "InsertMany"
	insertWait   opKind = "InsertWait"
	insertEvict  opKind = "InsertEvict"
	take         opKind = "Take"
	takeMany     opKind = "TakeMany"
	takeWait     opKind = "TakeWait"
	iterate      opKind = "All" // until it has so many items
	length       opKind = "Len"
	askCapacity  opKind = "Cap"
	finalLength  opKind = "Len at rest"
	reclaim      opKind = "Release and claim"
	staleRelease opKind = "Release, claim and a stale Release"
	release      opKind = "Release"
	claimAnother opKind = "claim another"             // in a scenario whose threads started with every handle of that side; an observer claims a producer
	visit        opKind = "claim, Insert and Release" // by a thread that has no handle
	closeBag     opKind = "the bag's Close"
	closeHandle  opKind = "Close"
	askClosed    opKind = "Closed"
	ready        opKind = "Ready"
	room         opKind = "Room"
	poll         opKind = "select" // with a default case, on the channel that the call before returned
	cancel       opKind = "cancel"
	get          opKind = "Get"
	getWait      opKind = "GetWait"
	put          opKind = "Put" // of the thread's newest object, if it has any
)

// An op is one call by a thread.
type op struct {
	kind  opKind
	count int  // of the items that it inserts, takes or asks for
	first byte // the number of the first that it inserts; a scenario numbers its items from 1

	// context is that of a wait, or the one that a cancel ends. Number 0 never ends.
	context int
	// relieves is a context that a wait cancels if it succeeds, so that a rival can give up.
	relieves int

	// stage holds it back until every operation of an earlier stage has returned.
	stage int
}

func single(kind opKind) op       { return op{kind: kind, count: 1} }
func batch(kind opKind, n int) op { return op{kind: kind, count: n} }
func bare(kind opKind) op         { return op{kind: kind} }

// cancelFirst ends context 1.
var cancelFirst = op{kind: cancel, context: 1}

func (o op) inserts() bool {
	return o.kind == insert || o.kind == insertMany || o.kind == insertWait || o.kind == insertEvict || o.kind == visit
}
func (o op) takes() bool {
	return o.kind == take || o.kind == takeMany || o.kind == takeWait || o.kind == iterate
}
func (o op) waits() bool {
	return o.kind == insertWait || o.kind == takeWait || o.kind == getWait || o.kind == iterate
}
func (o op) onPool() bool { return o.kind == get || o.kind == getWait || o.kind == put }

// A result has a byte for each time that the call takes effect: one of these, an item, or a length.
const (
	refused   byte = 0 // full, empty, or no
	accepted  byte = 1
	maxItems       = 250
	silent    byte = 251 // a channel was not receivable
	skipped   byte = 252
	closed    byte = 253
	cancelled byte = 254
	// 255 is a value that was never inserted.
)

func (o op) String() string {
	switch {
	case o.kind == insertMany:
		return fmt.Sprintf("%s(%d..%d)", o.kind, o.first, int(o.first)+o.count-1)
	case o.kind == takeMany || o.kind == iterate || o.kind == ready:
		return fmt.Sprintf("%s(%d)", o.kind, o.count)
	case o.inserts():
		return fmt.Sprintf("%s(%d)", o.kind, o.first)
	case o.takes() || o.onPool() || o.kind == length || o.kind == askClosed || o.kind == room:
		return string(o.kind) + "()"
	}
	return string(o.kind)
}

func (o op) showResult(result string) string {
	var parts []string
	for _, b := range []byte(result) {
		switch {
		case b == closed:
			parts = append(parts, "CLOSED")
		case b == cancelled:
			parts = append(parts, "CANCELLED")
		case b == silent:
			parts = append(parts, "NOT RECEIVABLE")
		case o.kind == poll:
			parts = append(parts, "RECEIVED")
		case o.kind == askClosed:
			parts = append(parts, fmt.Sprint(b == accepted))
		case o.kind == claimAnother && b == refused:
			parts = append(parts, "NO HANDLE")
		case o.kind == askCapacity && b == refused:
			parts = append(parts, "another number than the spec's")
		case o.kind == insertEvict && b == refused:
			parts = append(parts, "with nothing dropped")
		case o.kind == insertEvict:
			parts = append(parts, fmt.Sprintf("with %d dropped", b))
		case b == refused && o.inserts():
			parts = append(parts, "FULL")
		case b == skipped:
			parts = append(parts, "at once, with nothing to put")
		case b == refused:
			parts = append(parts, "EMPTY")
		case o.takes() || o.kind == length || o.kind == finalLength:
			parts = append(parts, fmt.Sprint(b))
		default:
			parts = append(parts, "OK")
		}
	}
	return strings.Join(parts, ", ")
}
