//go:build generated

package main

import (
	"context"
	"slices"
	"time"
)

var idleTables = []string{"idle", "idleCancellable"}

// The rows of a queue that is mostly idle. Each returns nanoseconds.
var idleRows = []struct {
	name string
	run  func(open func() pipe, length time.Duration) float64
}{
	{"ping-pong p99", pingPongP99},
	{"five busy stages", busyStages},
	{"CPU an item, 200 ns apart", spaced(200 * time.Nanosecond)},
	{"CPU an item, 2 µs apart", spaced(2 * time.Microsecond)},
	{"CPU an item, 20 µs apart", spaced(20 * time.Microsecond)},
	{"CPU an item, 1 ms apart", spaced(time.Millisecond)},
	{"saturated", saturated},
}

// pipeline joins pipes by a goroutine for each stage.
func pipeline(open func() pipe, stages int, each func()) (in, out pipe) {
	in = open()
	out = in
	for range stages {
		next := open()
		out.forEach(func(x int) { each(); next.send(x) }, next.close)
		out = next
	}
	return in, out
}

func pingPongP99(open func() pipe, length time.Duration) float64 {
	in, out := pipeline(open, 1, func() {})
	defer in.close()
	trips := make([]time.Duration, max(length/(2*time.Microsecond), 1))
	for i := range trips {
		start := time.Now()
		in.send(i)
		out.receive()
		trips[i] = time.Since(start)
	}
	slices.Sort(trips)
	return float64(percentile(trips, 990))
}

// stream is the time an item, while the first goroutine sends as fast as it can.
func stream(in, out pipe, items int) float64 {
	start, ended := time.Now(), make(chan struct{})
	out.forEach(func(int) {}, func() { close(ended) })
	for i := range items {
		in.send(i)
	}
	in.close()
	<-ended
	return float64(time.Since(start)) / float64(items)
}

func busyStages(open func() pipe, length time.Duration) float64 {
	in, out := pipeline(open, 5, work(200*time.Nanosecond))
	return stream(in, out, int(length/time.Microsecond)+1)
}

func saturated(open func() pipe, length time.Duration) float64 {
	p := open()
	return stream(p, p, int(length/(50*time.Nanosecond))+1)
}

func spaced(gap time.Duration) func(func() pipe, time.Duration) float64 {
	return func(open func() pipe, length time.Duration) float64 {
		p, ended := open(), make(chan struct{})
		p.forEach(func(int) {}, func() { close(ended) })
		return cpuBeyondSenders(service{sharing(p.send), func() { p.close(); <-ended }}, 1, gap, length/2)
	}
}

// measureIdle measures the rows that wanted accepts, with each kind of context.
func measureIdle(
	pipes []pipeContender, rounds int, length time.Duration, wanted func(measured) bool, keep func(measured),
) {
	cancellable, cancel := context.WithCancel(context.Background())
	defer cancel()
	for i, ctx := range []context.Context{context.Background(), cancellable} {
		for _, row := range idleRows {
			m := measured{table: idleTables[i], workload: row.name, peerFirst: true}
			var turns []turn
			for _, c := range pipes {
				turns = append(turns, turn{c.name, func() float64 { return row.run(func() pipe { return c.open(ctx) }, length) }})
			}
			if wanted(m) {
				m.results = takeTurns(rounds, turns)
				keep(m)
			}
		}
	}
}
