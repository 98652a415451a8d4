package main

import "slices"

// A shape is what a workload of parking.tmpl is made from.
type shape struct {
	Template string

	Stages int
	Wait   string // plain, cancellable or select

	Senders, Receivers int
	Work               int // nanoseconds an item, on each side
	Each               int // items for each sender, if the turn's length must not decide that
}

func trip(stages int, wait string) shape { return shape{Template: "trip", Stages: stages, Wait: wait} }

func saturated(senders, receivers, work int) shape {
	return shape{Template: "saturated", Senders: senders, Receivers: receivers, Work: work}
}

// crowded fixes the items. A crowd takes tens of milliseconds to settle, so an item's time depends on how many
// there are, and every contender must move as many.
func crowded(senders, receivers, each int) shape {
	return shape{Template: "saturated", Senders: senders, Receivers: receivers, Each: each}
}

var shapes = map[string]shape{
	"ping-pong":                trip(1, "plain"),
	"ping-pong, cancellable":   trip(1, "cancellable"),
	"ping-pong by select":      trip(1, "select"),
	"five stages":              trip(5, "plain"),
	"five stages, cancellable": trip(5, "cancellable"),

	"1 to 1":            saturated(1, 1, 0),
	"4 to 4":            saturated(4, 4, 0),
	"4 to 1":            saturated(4, 1, 0),
	"64 to 64":          saturated(64, 64, 0),
	"64 to 1":           saturated(64, 1, 0),
	"4 to 4, with work": saturated(4, 4, 100),
	"4 to 1, with work": saturated(4, 1, 100),

	"1,024 to 1,024":          crowded(1024, 1024, 1000),
	"1,024 to 1":              crowded(1024, 1, 1000),
	"1,024 to 1,024, briefly": crowded(1024, 1024, 20),
	"1,024 to 1, briefly":     crowded(1024, 1, 20),
}

var (
	pingPongs  = list("ping-pong", "ping-pong, cancellable", "ping-pong by select")
	fiveStages = list("five stages", "five stages, cancellable")

	openRings   = []contender{channel, anyToAny("any to any", "AnyToAny"), anyToOne("any to one", "AnyToOne")}
	withHandles = []contender{bag("ring", "Ring"), bag("blocks", "Ints"), bag("index ring", "Index")}
)

// A size is a capacity, with the end of the names of the open rings that have it.
type size struct {
	name     string
	capacity int
	suffix   string
}

var (
	single = size{"capacity 1", 1, "Single"}
	small  = size{"capacity 8", 8, "Small"}
	medium = size{"capacity 64", 64, "Medium"}
	large  = size{"capacity 1,024", 1024, ""}
)

func (s size) toMany(table string, workloads ...string) setting {
	return setting{table, s.name, "int", s.capacity, workloads, []contender{channel, anyToAny("any to any", "AnyToAny"+s.suffix)}}
}

func (s size) toOne(table string, workloads ...string) setting {
	return setting{table, s.name, "int", s.capacity, workloads, []contender{channel, anyToOne("any to one", "AnyToOne"+s.suffix)}}
}

// streams gives each open ring a row of its own, so that its channel has as many receivers as it has.
func (s size) streams(table, toMany, toOne string) []setting {
	return []setting{s.toMany(table, toMany), s.toOne(table, toOne)}
}

// grid is one line of the table that the page leads with.
func (s size) grid() []setting {
	return []setting{s.toOne("grid", "ping-pong", "five stages", "1 to 1", "4 to 1"), s.toMany("grid", "4 to 4", "64 to 64")}
}

func saturatedSettings(table string) []setting {
	return slices.Concat(
		single.streams(table, "4 to 4", "4 to 1"),
		small.streams(table, "4 to 4", "4 to 1"),
		medium.streams(table, "4 to 4", "4 to 1"),
		large.streams(table, "4 to 4", "4 to 1"),
		large.streams(table, "64 to 64", "64 to 1"),
		large.streams(table, "1,024 to 1,024", "1,024 to 1"),
	)
}

// parkingSettings have the channel first. Package compare raises GOMAXPROCS for the oversubscribed ones.
var parkingSettings = slices.Concat(
	single.grid(), small.grid(), medium.grid(), large.grid(),

	[]setting{{"parking", "", "int", 1024, slices.Concat(pingPongs, fiveStages), slices.Concat(openRings, withHandles)}},
	large.streams("parking", "1,024 to 1,024", "1,024 to 1"),
	large.streams("parking", "1,024 to 1,024, briefly", "1,024 to 1, briefly"),
	small.streams("parking", "4 to 4, with work", "4 to 1, with work"),
	large.streams("parking", "4 to 4, with work", "4 to 1, with work"),

	[]setting{{"oversubscribed", "", "int", 1024, pingPongs, openRings}},
	saturatedSettings("oversubscribed"),
)
