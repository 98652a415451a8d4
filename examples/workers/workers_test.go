package workers

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"testing"
)

func Example() {
	pool := Start(4)
	var sum atomic.Int64
	for i := range int64(1000) {
		if err := pool.Submit(context.Background(), func() { sum.Add(i) }); err != nil {
			fmt.Println(err)
		}
	}
	pool.Stop()
	fmt.Println(sum.Load())
	// Output: 499500
}

func TestEveryAcceptedJobRunsThoughStopRaces(t *testing.T) {
	pool, busy := Start(2), make(chan struct{})
	var accepted, ran atomic.Int64
	var submitters sync.WaitGroup
	for range 4 {
		submitters.Go(func() {
			for !errors.Is(pool.Submit(t.Context(), func() { ran.Add(1) }), ErrStopped) {
				if accepted.Add(1) == 3*backlog {
					close(busy)
				}
			}
		})
	}
	<-busy
	pool.Stop()
	if submitters.Wait(); ran.Load() != accepted.Load() {
		t.Errorf("%d of %d jobs ran", ran.Load(), accepted.Load())
	}
}
