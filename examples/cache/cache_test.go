package cache

import (
	"context"
	"fmt"
	"sync"
	"testing"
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
