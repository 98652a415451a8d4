// Package mailboxes sends each message to every client of a hub. A client has a mailbox of its own, so a slow one
// holds up no other. A mailbox takes memory only for the messages that wait in it.
package mailboxes

import (
	"context"
	"io"
	"slices"
	"sync"
)

//go:generate go run ../../cmd/baggen messages.yaml

// backlog is how far a client may fall behind before it is dropped.
const backlog = 1024

// A Hub may be used from any goroutine. The zero value has no clients.
type Hub struct {
	mu      sync.Mutex
	clients []*mailbox
	writers sync.WaitGroup
}

// Join sends every later message to a connection, until that fails or falls too far behind.
func (h *Hub) Join(conn io.Writer) {
	box := new(mailbox)
	reader, _ := box.Consumer() // a new bag has its handle free
	h.writers.Go(func() {
		defer box.Close()
		for message := range reader.All(context.Background()) {
			if _, err := conn.Write(message); err != nil {
				return
			}
		}
	})
	h.mu.Lock()
	defer h.mu.Unlock()
	h.clients = append(h.clients, box)
}

// Broadcast never waits for a client. It returns how many are left.
func (h *Hub) Broadcast(message []byte) int {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.clients = slices.DeleteFunc(h.clients, func(box *mailbox) bool {
		if box.Insert(message) {
			return false
		}
		box.Close()
		return true
	})
	return len(h.clients)
}

// Close waits until each client has been sent what is in its mailbox.
func (h *Hub) Close() {
	h.mu.Lock()
	for _, box := range h.clients {
		box.Close()
	}
	h.clients = nil
	h.mu.Unlock()
	h.writers.Wait()
}
