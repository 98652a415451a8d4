package main

import (
	"context"
	"slices"
	"time"

	"github.com/baggen-go/baggen/bench/bags"
)

// A pipe carries ints one way, through the calls that wait. A closure costs little beside a wake-up.
type pipe struct {
	send    func(int)
	receive func() (int, bool)
	close   func()
}

func bagPipe() pipe {
	ctx, bag := context.Background(), new(bags.Ints)
	p, err := bag.Producer()
	check(err)
	c, err := bag.Consumer()
	check(err)
	return pipe{
		send:    func(x int) { check(p.InsertWait(ctx, x)) },
		receive: func() (int, bool) { x, err := c.TakeWait(ctx); return x, err == nil },
		close:   p.Close,
	}
}

func channelPipe() pipe {
	c := make(chan int, 1024)
	return pipe{func(x int) { c <- x }, func() (int, bool) { x, ok := <-c; return x, ok }, func() { close(c) }}
}

// forEach receives on a new goroutine until the pipe is closed.
func (p pipe) forEach(use func(int)) {
	go func() {
		for x, ok := p.receive(); ok; x, ok = p.receive() {
			use(x)
		}
	}()
}

// pingPong returns the nanoseconds of each round trip.
func pingPong(open func() pipe) []float64 {
	there, back := open(), open()
	defer there.close()
	there.forEach(back.send)
	trips := make([]float64, 20_000)
	for i := range trips {
		start := time.Now()
		there.send(i)
		back.receive()
		trips[i] = float64(time.Since(start))
	}
	return trips
}

// trickle returns the share of a core that the process uses at 1,000 items a second, its ticker included.
func trickle(open func() pipe) float64 {
	p, ticker := open(), time.NewTicker(time.Millisecond)
	defer p.close()
	defer ticker.Stop()
	p.forEach(func(int) {})
	start, cpu := time.Now(), cpuTime()
	for i := range 200 {
		<-ticker.C
		p.send(i)
	}
	return float64(cpuTime()-cpu) / float64(time.Since(start))
}

// measureLatency has a result for each round, so that each figure gets a spread.
func measureLatency(rounds int) []measured {
	rows := []measured{{workload: "ping-pong p50, ns"}, {workload: "ping-pong p99, ns"}, {workload: "percent of a core at 1,000 items a second"}}
	var samples [2][3][]float64
	for range rounds {
		for i, open := range []func() pipe{bagPipe, channelPipe} {
			trips := pingPong(open)
			slices.Sort(trips)
			for row, value := range []float64{trips[len(trips)/2], trips[len(trips)*99/100], 100 * trickle(open)} {
				samples[i][row] = append(samples[i][row], value)
			}
		}
	}
	for row := range rows {
		rows[row].table = "latency"
		rows[row].results = []result{{"baggen", summarize(samples[0][row])}, {"channel", summarize(samples[1][row])}}
	}
	return rows
}
