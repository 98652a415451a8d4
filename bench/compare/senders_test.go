//go:build generated

package main

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/baggen-go/baggen/examples/exporter"
)

// feedLength makes about 700 items: more than a batch, and too few for any service to drop one.
const feedLength = 700 * time.Microsecond

// feed measures a service, and returns what each of its senders sent.
func feed(t *testing.T, s service, senders int) (sent [][]int) {
	t.Helper()
	var mu sync.Mutex
	logged := func() (func(int), func()) {
		send, done := s.sender()
		var items []int
		keep := func() {
			mu.Lock()
			defer mu.Unlock()
			sent = append(sent, items)
		}
		return func(x int) { items = append(items, x); send(x) }, func() { keep(); done() }
	}
	cpuBeyondSenders(service{logged, s.finish}, senders, time.Microsecond, feedLength)
	if items := len(slices.Concat(sent...)); len(sent) != senders || items <= batchSize {
		t.Fatalf("%d senders sent %d items, want %d senders and more than a batch", len(sent), items, senders)
	}
	return sent
}

// checkDelivery runs a service with one sender, whose order must hold, and with several.
func checkDelivery(t *testing.T, start func(deliver func(int)) service) {
	for _, senders := range []int{1, 4} {
		var arrived []int
		s := start(func(x int) { arrived = append(arrived, x) })
		sent := slices.Concat(feed(t, s, senders)...)
		if senders > 1 {
			slices.Sort(sent)
			slices.Sort(arrived)
		}
		if !slices.Equal(arrived, sent) {
			t.Errorf("%d sending: the %d items that arrived are not the %d sent", senders, len(arrived), len(sent))
		}
	}
}

func TestEveryBatcherDeliversEachItemOnce(t *testing.T) {
	for _, b := range batchers {
		t.Run(b.name, func(t *testing.T) {
			checkDelivery(t, func(deliver func(int)) service {
				return b.open().start(func(batch []int) {
					for _, x := range batch {
						deliver(x)
					}
				})
			})
		})
	}
}

func TestEveryExporterDeliversEachSpanOnce(t *testing.T) {
	exporters := map[string]func(func([]exporter.Span)) service{"channel": channelExporter, "baggen": bagExporter}
	for name, start := range exporters {
		t.Run(name, func(t *testing.T) {
			checkDelivery(t, func(deliver func(int)) service {
				return start(func(batch []exporter.Span) {
					for _, span := range batch {
						deliver(int(span.Took))
					}
				})
			})
		})
	}
}

func TestEveryLogWritesEachLineOnce(t *testing.T) {
	for name, start := range map[string]func(io.Writer) service{"channel": channelLog, "baggen": bagLog} {
		var out bytes.Buffer
		lines := len(slices.Concat(feed(t, start(&out), 4)...))
		if out.String() != strings.Repeat(string(logLine), lines) {
			t.Errorf("%s: wrote %d bytes, want %d lines of %d", name, out.Len(), lines, len(logLine))
		}
	}
}

func TestEveryServiceHasAFigure(t *testing.T) {
	checkFigures(t, measureBatching(4, 1, feedLength), "channel", "TakeBatch", "any to one", "index ring")
	rows := map[string]bool{}
	measureExamples(1, feedLength, func(row measured) {
		rows[row.name()] = true
		checkFigures(t, row, "channel", "baggen")
	})
	if len(rows) != 6 {
		t.Errorf("got the rows %v, want two examples under three loads", rows)
	}
}
