// Package report joins the results of a bag's runs, and puts their verdicts and counterexamples in words.
//
// Its table, in properties.go, lists every property that is checked. A new one from package check is a row there.
package report

import "github.com/baggen-go/baggen/gen/internal/verify/check"

// A row is a property, with its words.
type row struct {
	property *check.Property
	name     string // in the text
	key      string // in JSON
	headline string // of a counterexample
	moral    string // after a counterexample whose last step is the fault
}

const noLegalOrder = "No order of these operations gives these results."

// table is in the order of the text.
var table = []row{
	{
		property: check.LockFree, name: "lock-free", key: "lock_free",
		headline: "Not lock-free.",
	},
	{
		property: check.NeverStuck, name: "never stuck", key: "never_stuck",
		headline: "Stuck, although every thread keeps running.",
	},
	{
		property: check.InsertNeverWaits, name: "Insert never waits", key: "insert_never_waits",
		headline: "An Insert waits for another goroutine.",
	},
	{
		property: check.RaceFree, name: "race-free", key: "race_free",
		headline: "Not race-free.",
	},
	{
		property: check.Linearizable, name: "linearizable", key: "linearizable",
		headline: "Not linearizable.",
		moral:    noLegalOrder,
	},
	{
		property: check.StronglyLinearizable, name: "strongly linearizable", key: "strongly_linearizable",
		headline: "Not strongly linearizable: " +
			"after this schedule, every choice of what has taken effect can be proved wrong.",
	},
	{
		property: check.OneOrder, name: "one order", key: "one_order",
		headline: "Not oldest first across producers.",
		moral:    noLegalOrder,
	},
	{
		property: check.NeverLate, name: "never late", key: "never_late",
		headline: "A channel fires late.",
		moral:    "The calls that have returned make its condition true, whatever the pending ones have done.",
	},
	{
		property: check.NeverEarly, name: "never early", key: "never_early",
		headline: "A channel fires early.",
		moral:    "The bag has too few items and is not closed, and no wake-up was on its way to an earlier call.",
	},
}

// Properties lists those that a report speaks of.
func Properties() (all []*check.Property) {
	for _, r := range table {
		all = append(all, r.property)
	}
	return all
}
