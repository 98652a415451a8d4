package flusher

import (
	"fmt"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

func Example() {
	e := New(time.Minute, func(batch []Span) { fmt.Println("sent", len(batch), "spans") })
	defer e.Close()
	e.Add(Span{Name: "parse"})
	e.Add(Span{Name: "query"})
	e.Flush()
	// Output: sent 2 spans
}

func TestEachWayToSendABatch(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		batches := make(chan int, 10)
		e := New(time.Second, func(batch []Span) { batches <- len(batch) })
		add := func(n int) {
			var adding sync.WaitGroup
			for range n {
				adding.Go(func() { e.Add(Span{}) })
			}
			adding.Wait()
			synctest.Wait()
		}
		add(batchSize + 3)
		time.Sleep(1500 * time.Millisecond)
		add(5)
		e.Flush()
		add(7)
		e.Close()
		e.Flush()
		close(batches)
		var got []int
		for n := range batches {
			got = append(got, n)
		}
		if want := []int{batchSize, 3, 5, 7}; !slices.Equal(got, want) || e.Add(Span{}) {
			t.Errorf("batches of %v, want %v, and no Add after Close", got, want)
		}
	})
}
