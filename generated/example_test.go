package generated_test

import (
	"bufio"
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/baggen-go/baggen/generated"
)

func ExampleJobBag() {
	var jobs generated.JobBag

	p, err := jobs.Producer()
	if err != nil {
		log.Fatal(err)
	}
	defer p.Release()
	p.Insert(func() { fmt.Println("resize") })

	c, err := jobs.Consumer()
	if err != nil {
		log.Fatal(err)
	}
	defer c.Release()
	for job, ok := c.Take(); ok; job, ok = c.Take() {
		job()
	}
	// Output: resize
}

// must is for claims that cannot fail, since the program knows how many handles it takes.
func must[Handle any](handle Handle, err error) Handle {
	if err != nil {
		log.Fatal(err)
	}
	return handle
}

func Example_pipeline() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel() // abandons both bags if this function leaves early
	var numbers generated.IntBag
	var squares generated.Backlog

	source := must(numbers.Producer())
	go func() {
		defer source.Close()
		for i := 1; i <= 100 && source.InsertWait(ctx, i) == nil; i++ {
		}
	}()

	// Fan-in: every producer is claimed before any can close, since Close bars new ones.
	var outputs [3]generated.BacklogProducer
	for i := range outputs {
		outputs[i] = must(squares.Producer())
	}
	for _, out := range outputs {
		in := must(numbers.Consumer())
		go func() {
			defer out.Close()
			defer in.Release()
			for x := range in.All(ctx) {
				out.Insert(x * x)
			}
		}()
	}

	sink, sum := must(squares.Consumer()), 0
	defer sink.Release()
	for x := range sink.All(ctx) {
		sum += x
	}
	fmt.Println(sum)
	// Output: 338350
}

func ExampleConnPool() {
	pool := generated.NewConnPool(2)

	// An object starts as the zero value, and keeps its contents. So set it up on first use.
	reader, _ := pool.Get()
	if reader.Size() == 0 {
		*reader = *bufio.NewReaderSize(strings.NewReader(""), 64)
	}
	pool.Put(reader)

	// At the end, take every object out for good. GetWait waits for those that are still in use.
	for range pool.Cap() {
		if reader := must(pool.GetWait(context.Background())); reader.Size() != 0 {
			fmt.Println("dropping a buffer of", reader.Size())
		}
	}
	// Output: dropping a buffer of 64
}
