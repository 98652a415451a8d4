package cache

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

func Example() {
	ages := New[string, int](1024)
	defer ages.Close()
	ages.Set("oak", 300)
	if ages.Wait(context.Background()) == nil {
		fmt.Println(ages.Get("oak"))
	}
	// Output: 300 true
}

func TestWaitFollowsEveryWriterAndTheLastWriteWins(t *testing.T) {
	const writers, each = 8, 100
	c := New[int, int](writers * each)
	defer c.Close()
	var writing sync.WaitGroup
	for key := range writers {
		writing.Go(func() {
			for value := range each {
				c.Set(key, value)
			}
		})
	}
	writing.Wait()
	if err := c.Wait(t.Context()); err != nil {
		t.Fatal(err)
	}
	for key := range writers {
		if value, _ := c.Get(key); value != each-1 {
			t.Errorf("key %d has value %d", key, value)
		}
	}
}

func TestWaitEndsWithItsContext(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		stuck := &Cache[int, int]{writes: newWriteBuffer[int, int](8)} // nothing applies its writes
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		if err := stuck.Wait(ctx); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("Wait returned %v", err)
		}
	})
}
