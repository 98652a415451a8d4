package mailboxes

import (
	"bytes"
	"io"
	"runtime"
	"testing"
)

const clients = 10_000

func TestEveryClientGetsEveryMessage(t *testing.T) {
	var hub Hub
	conns := make([]bytes.Buffer, clients)
	if testing.Short() {
		conns = conns[:100]
	}
	for i := range conns {
		hub.Join(&conns[i])
	}
	for _, word := range []string{"one ", "two ", "three"} {
		hub.Broadcast([]byte(word))
	}
	hub.Close()
	for i := range conns {
		if got := conns[i].String(); got != "one two three" {
			t.Fatalf("client %d got %q", i, got)
		}
	}
}

func TestAClientThatFallsBehindIsDropped(t *testing.T) {
	var hub Hub
	neverRead, conn := io.Pipe()
	hub.Join(conn)
	sent := 0
	for hub.Broadcast([]byte("x")) == 1 {
		sent++
	}
	if sent != backlog && sent != backlog+1 { // one may be on its way
		t.Errorf("it was dropped after %d messages", sent)
	}
	_ = neverRead.Close()
	hub.Close()
}

// bytesEach is the heap that each of many queues takes.
func bytesEach[Queue any](create func() Queue) int {
	live := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	queues := make([]Queue, clients)
	before := live()
	for i := range queues {
		queues[i] = create()
	}
	defer runtime.KeepAlive(queues)
	return (live() - before) / clients
}

// Run it with -v for the figures.
func TestMailboxesAreFarSmallerThanChannels(t *testing.T) {
	unused := bytesEach(func() *mailbox { return new(mailbox) })
	used := bytesEach(func() *mailbox {
		box := new(mailbox)
		box.Insert(nil)
		return box
	})
	channel := bytesEach(func() chan []byte { return make(chan []byte, backlog) })
	t.Logf("bytes for each of %d: a new mailbox %d, one with a message %d, a channel %d", clients, unused, used, channel)
	if used > channel/20 {
		t.Errorf("a mailbox takes %d bytes, and a channel %d", used, channel)
	}
}
