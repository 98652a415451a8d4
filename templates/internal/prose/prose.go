// Package prose puts a plan's guarantees into words. Nothing branches on them.
package prose

import (
	"strings"

	"github.com/baggen-go/baggen/internal/plan"
)

var progress = map[plan.Progress]string{plan.MayWait: "not lock-free", plan.LockFree: "lock-free", plan.WaitFree: "wait-free"}

// Progress is a sentence without its full stop.
func Progress(bag plan.Bag) string {
	in, out, both := "Insert", "Take", "Insert and Take"
	if bag.IsPool() {
		in, out, both = "Put", "Get", "Get and Put"
	}
	switch g := bag.Guarantees; {
	case g.Insert == g.Take:
		return both + " are " + progress[g.Insert]
	case g.Insert == plan.LockFree && g.Take == plan.MayWait:
		return in + " is lock-free and " + out + " is not"
	default:
		return in + " is " + progress[g.Insert] + " and " + out + " is " + progress[g.Take]
	}
}

// Proof is empty if the paper proves nothing of the algorithm.
func Proof(bag plan.Bag) string {
	return map[plan.Proof]string{
		plan.Proved:                  "the paper proves it",
		plan.ProvedForInfiniteArrays: "the paper proves it for infinite arrays",
		plan.ProvedWithOneRegister:   "the paper proves it with Allocated as one register",
	}[bag.Guarantees.Proof]
}

// Waits says who can wait for whom, in whole sentences. It is empty if the bag is lock-free.
func Waits(bag plan.Bag) string {
	if bag.Guarantees.IsLockFree() {
		return ""
	}
	sentences := []string{"A call that finds no other shard of use waits for one that another call has locked."}
	if bag.Algorithm != plan.Shards {
		sentences = waitsForCells(bag)
	}
	if bag.Parks() {
		sentences = append(sentences, "A call that is serving a waiter, or changing a wait queue, holds up the parked calls of that side, "+
			"and any that would join or leave them.")
	}
	return strings.Join(sentences, " ")
}

func waitsForCells(bag plan.Bag) []string {
	sentences := []string{"A Take waits for an Insert that has claimed the oldest cell and not yet filled it."}
	if !bag.OwnsHead() {
		sentences = append(sentences, "An Insert waits for a Take that has claimed the cell it needs and not yet emptied it.")
	}
	switch {
	case bag.Grows() && bag.OwnsHead():
		sentences = append(sentences, "An Insert waits for a call that is linking a segment, but never for one that is allocating.")
	case bag.Grows():
		sentences = append(sentences, "A call waits for one that is linking a segment or crossing into one, but never for one that is allocating.")
	case bag.OwnsHead():
		sentences = append(sentences, "An Insert waits for nobody.")
	}
	if bag.Evicts() {
		sentences = append(sentences, "An InsertEvict can wait in both ways, and one that stalls holds up every Insert"+
			map[bool]string{true: ", Close,"}[bag.Has(plan.Close)]+" and a Take that finds no other item.")
	}
	return sentences
}
