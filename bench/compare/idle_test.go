//go:build generated

package main

import (
	"context"
	"math"
	"slices"
	"sync"
	"testing"
	"time"
)

// A pipeLog records what passed through one pipe. Only tests keep one, so it costs the measurements nothing.
type pipeLog struct {
	mu             sync.Mutex
	sent, received []int
	closed         bool
}

func (l *pipeLog) record(change func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	change()
}

func (l *pipeLog) around(p pipe) pipe {
	return pipe{
		send: func(x int) {
			l.record(func() { l.sent = append(l.sent, x) })
			p.send(x)
		},
		receive: func() (int, bool) {
			x, ok := p.receive()
			if ok {
				l.record(func() { l.received = append(l.received, x) })
			}
			return x, ok
		},
		close: func() {
			l.record(func() { l.closed = true })
			p.close()
		},
	}
}

// countTo gives what one sender sends: 0 to n-1.
func countTo(n int) []int {
	items := make([]int, n)
	for i := range items {
		items[i] = i
	}
	return items
}

// checkPipeline takes the logs of one contender's turn, from the first pipe to the last.
func checkPipeline(t *testing.T, turn string, logs []*pipeLog, pipes int) {
	t.Helper()
	if len(logs) != pipes {
		t.Errorf("%s: opened %d pipes, want %d", turn, len(logs), pipes)
		return
	}
	want := countTo(len(logs[0].sent))
	if len(want) < 2 || !logs[0].closed {
		t.Errorf("%s: sent %d items; closed: %t", turn, len(want), logs[0].closed)
	}
	for i, log := range logs {
		if !slices.Equal(log.sent, want) || !slices.Equal(log.received, want) {
			t.Errorf("%s: pipe %d took %d items and gave %d; want %d, each once and in order",
				turn, i, len(log.sent), len(log.received), len(want))
		}
	}
}

// checkFigures asks for no sign, since the difference of two CPU times may be negative on a busy machine.
func checkFigures(t *testing.T, row measured, contenders ...string) {
	t.Helper()
	var got []string
	for _, r := range row.results {
		got = append(got, r.contender)
		if math.IsNaN(r.Center) || math.IsInf(r.Center, 0) {
			t.Errorf("%s, %s: the figure is %v", row.name(), r.contender, r.Center)
		}
	}
	if !slices.Equal(got, contenders) {
		t.Errorf("%s: has figures for %q, want %q", row.name(), got, contenders)
	}
}

// A lost wake-up would hang a row.
func TestEveryIdleRowRuns(t *testing.T) {
	stages := map[string]int{"ping-pong p99": 1, "five busy stages": 5}
	logs := map[string][]*pipeLog{} // of the current row, by contender
	cancellable := false
	var names []string
	var logged []pipeContender
	for _, c := range pipeContenders {
		names = append(names, c.name)
		logged = append(logged, pipeContender{c.name, func(ctx context.Context) pipe {
			log := new(pipeLog)
			logs[c.name], cancellable = append(logs[c.name], log), ctx.Done() != nil
			return log.around(c.open(ctx))
		}})
	}
	rows := map[string]bool{}
	measureIdle(logged, 1, time.Millisecond, func(measured) bool { return true }, func(row measured) {
		rows[row.name()] = true
		checkFigures(t, row, names...)
		if cancellable != (row.table == "idleCancellable") {
			t.Errorf("%s: ran with the other kind of context", row.name())
		}
		for _, name := range names {
			checkPipeline(t, row.name()+", "+name, logs[name], stages[row.workload]+1)
		}
		clear(logs)
	})
	if want := 2 * len(idleRows); len(rows) != want {
		t.Errorf("%d rows, want %d", len(rows), want)
	}
}

func TestWithThePeerFirstALossIsAbove1(t *testing.T) {
	row := measured{table: "idle", peerFirst: true, results: []result{steady("channel", 10), steady("ring", 15), steady("blocks", 5)}}
	if got, want := row.figure(row.results[1])+" "+row.figure(row.results[2]), "15.0 ±0% (**1.50×**) 5.0 ±0% (0.50×)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
