package conformance

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
	"testing/synctest"
)

// A parked call has gone to sleep in a bubble.
type parked struct {
	ended  chan outcome
	cancel func() // does nothing to one that waits under Background
}

type outcome struct {
	item int
	err  error
}

// A handOffRun checks a bag whose wakers finish the calls that they wake.
type handOffRun struct {
	*subject
	t     *testing.T
	parks int // an odd one is cancellable, so calls sleep in the seat and in both sorts of waiter
	made  int
}

func checkHandOff(t *testing.T, open func(fataler) *subject) {
	run := func(name string, check func(*handOffRun)) {
		for first := range 2 {
			t.Run(fmt.Sprint(name, first), func(t *testing.T) {
				synctest.Test(t, func(t *testing.T) { check(&handOffRun{subject: open(t), t: t, parks: first}) })
			})
		}
	}
	run("consumers", (*handOffRun).servesConsumersInOrder)
	run("cancelled consumers", (*handOffRun).cancelsConsumers)
	run("closing on consumers", (*handOffRun).closesOnConsumers)
	if open(t).Capacity < 0 { // so no producer ever parks
		return
	}
	run("producers", (*handOffRun).refillsInOrder)
	run("cancelled producers", (*handOffRun).cancelsProducers)
	run("closing on producers", (*handOffRun).closesOnProducers)
}

func (r *handOffRun) park(wait func(context.Context) (int, error)) parked {
	ctx, call := context.Background(), parked{make(chan outcome, 1), func() {}}
	if r.parks++; r.parks%2 == 1 {
		ctx, call.cancel = context.WithCancel(r.t.Context())
	}
	go func() {
		item, err := wait(ctx)
		call.ended <- outcome{item, err}
	}()
	r.mustSleep(call)
	return call
}

func (r *handOffRun) parkConsumer(i int) parked { return r.park(r.consumers[i].calls.TakeWait) }

// parkProducer returns the call, and its item.
func (r *handOffRun) parkProducer(i int) (parked, int) {
	item := r.newItems(1)[0]
	return r.park(func(ctx context.Context) (int, error) { return 0, r.producers[i].calls.InsertWait(ctx, item) }), item
}

func (r *handOffRun) parkConsumers() (calls []parked) {
	for i := range r.consumers {
		calls = append(calls, r.parkConsumer(i))
	}
	return calls
}

// parkProducers fills the bag first. It returns the items of the bag, and then those of the calls.
func (r *handOffRun) parkProducers() (calls []parked, items []int) {
	items = r.newItems(r.Capacity)
	r.producers[0].calls.InsertMany(items)
	for i := range r.producers {
		call, item := r.parkProducer(i)
		calls, items = append(calls, call), append(items, item)
	}
	return calls, items
}

func (r *handOffRun) newItems(n int) (items []int) {
	for range n {
		r.made++
		items = append(items, r.made)
	}
	return items
}

func (r *handOffRun) mustSleep(calls ...parked) {
	r.t.Helper()
	synctest.Wait()
	for _, call := range calls {
		if len(call.ended) > 0 {
			r.t.Fatalf("a call that should sleep returned %v", <-call.ended)
		}
	}
}

func (r *handOffRun) mustEnd(call parked, item int, err error) {
	r.t.Helper()
	if synctest.Wait(); len(call.ended) == 0 {
		r.t.Fatalf("a call sleeps, and should have returned %d, %v", item, err)
	}
	if got := <-call.ended; got.item != item || !errors.Is(got.err, err) {
		r.t.Fatalf("a call returned %d, %v, want %d, %v", got.item, got.err, item, err)
	}
}

// mustHold does not let the woken calls run first.
func (r *handOffRun) mustHold(want int, after string) {
	r.t.Helper()
	if got := r.bag.Len(); got != want {
		r.t.Fatalf("Len = %d right after %s, want %d", got, after, want)
	}
}

func (r *handOffRun) mustDrainTo(want []int) {
	r.t.Helper()
	got := make([]int, len(want)+1)
	if got = got[:r.consumers[0].calls.TakeMany(got)]; r.AnyOrder {
		want = r.toFront(want, got)
	}
	if !slices.Equal(got, want) {
		r.t.Fatalf("the bag gave %v, want %v", got, want)
	}
}

// close leaves no producer handle to keep the bag open.
func (r *handOffRun) close() {
	for _, p := range r.producers {
		p.calls.Close()
	}
}

// Each consumer that is served parks again, behind the others, though the seat may be free.
func (r *handOffRun) servesConsumersInOrder() {
	type way struct {
		name   string
		count  int
		insert func(items []int)
	}
	p := r.producers[0].calls
	ways := []way{
		{"Insert", 1, func(items []int) { p.Insert(items[0]) }},
		{"InsertWait", 1, func(items []int) { _ = p.InsertWait(r.t.Context(), items[0]) }},
		{"InsertMany", len(r.consumers), func(items []int) { p.InsertMany(items) }},
		{"InsertMany", (len(r.consumers) + 1) / 2, func(items []int) { p.InsertMany(items) }},
	}
	if r.bag.Evictor != nil {
		ways = append(ways, way{"InsertEvict", 1, func(items []int) { r.bag.Evictor.InsertEvict(items[0]) }})
	}
	calls, next := r.parkConsumers(), 0
	for _, w := range slices.Repeat(ways, 4) {
		items := r.newItems(w.count)
		w.insert(items)
		r.mustHold(0, w.name)
		for _, item := range items {
			r.mustEnd(calls[next], item, nil)
			calls[next] = r.parkConsumer(next)
			next = (next + 1) % len(calls)
		}
		r.mustSleep(calls...)
	}
	r.close()
}

func (r *handOffRun) refillsInOrder() {
	type way struct {
		name  string
		count int
		take  func(items []int)
	}
	c := r.consumers[0].calls
	ways := []way{
		{"Take", 1, func(items []int) { items[0], _ = c.Take() }},
		{"TakeWait", 1, func(items []int) { items[0], _ = c.TakeWait(r.t.Context()) }},
		{"TakeMany", len(r.producers), func(items []int) { c.TakeMany(items) }},
		{"TakeMany", (len(r.producers) + 1) / 2, func(items []int) { c.TakeMany(items) }},
	}
	calls, items := r.parkProducers()
	next := 0
	for _, w := range slices.Repeat(ways, 4) {
		got := make([]int, w.count)
		w.take(got)
		r.mustHold(r.Capacity, w.name)
		if r.AnyOrder {
			items = r.toFront(items, got)
		}
		if !slices.Equal(got, items[:w.count]) {
			r.t.Fatalf("%s gave %v, want %v", w.name, got, items[:w.count])
		}
		for range w.count {
			r.mustEnd(calls[next], 0, nil)
			call, item := r.parkProducer(next)
			calls[next], items = call, append(items[1:], item)
			next = (next + 1) % len(calls)
		}
		if r.bag.Evictor != nil { // it makes no room, so its item goes ahead of those that are parked
			item := r.newItems(1)[0]
			if dropped, _ := r.bag.Evictor.InsertEvict(item); dropped != items[0] {
				r.t.Fatalf("InsertEvict dropped %d, want %d", dropped, items[0])
			}
			items = slices.Insert(items[1:], r.Capacity-1, item)
		}
		r.mustSleep(calls...)
	}
	r.mustDrainTo(items)
}

// toFront orders items as a bag without order has begun to give them out.
func (r *handOffRun) toFront(items, taken []int) []int {
	rest := slices.DeleteFunc(slices.Clone(items), func(item int) bool { return slices.Contains(taken, item) })
	if len(rest) != len(items)-len(taken) {
		r.t.Fatalf("%v are not all among %v", taken, items)
	}
	return slices.Concat(taken, rest)
}

// cancelEveryOther ends those that can be, and returns the places of the rest.
func (r *handOffRun) cancelEveryOther(calls []parked) (rest []int) {
	for i, call := range calls {
		if (r.parks-len(calls)+i)%2 == 1 {
			rest = append(rest, i)
			continue
		}
		call.cancel()
		r.mustEnd(call, 0, context.Canceled)
	}
	return rest
}

func (r *handOffRun) cancelsConsumers() {
	calls, p := r.parkConsumers(), r.producers[0].calls
	for _, i := range r.cancelEveryOther(calls) {
		p.Insert(100 + i)
		r.mustEnd(calls[i], 100+i, nil)
	}
	p.Insert(1)
	r.mustDrainTo([]int{1})

	for range 20 { // a call that has been served succeeds, though its context ends before it runs
		call := r.parkConsumer(0)
		p.Insert(2)
		call.cancel()
		r.mustEnd(call, 2, nil)
	}
}

func (r *handOffRun) cancelsProducers() {
	calls, items := r.parkProducers()
	want := slices.Clone(items[:r.Capacity])
	for _, i := range r.cancelEveryOther(calls) {
		want = append(want, items[r.Capacity+i])
	}
	r.mustDrainTo(want)

	synctest.Wait()
	r.producers[0].calls.InsertMany(items[:r.Capacity])
	for range 20 {
		call, _ := r.parkProducer(0)
		r.consumers[0].calls.Take()
		call.cancel()
		r.mustEnd(call, 0, nil)
		r.mustHold(r.Capacity, "a refill")
	}
}

func (r *handOffRun) closesOnConsumers() {
	calls := r.parkConsumers()
	r.producers[0].calls.Insert(1)
	r.close()
	r.mustEnd(calls[0], 1, nil)
	for _, call := range calls[1:] {
		r.mustEnd(call, 0, r.bag.ErrClosed)
	}
}

// Producers with handles keep the bag open, so their items all go in.
func (r *handOffRun) closesOnProducers() {
	calls, items := r.parkProducers()
	if taken, _ := r.consumers[0].calls.Take(); r.AnyOrder {
		items = r.toFront(items, []int{taken})
	}
	r.bag.Close()
	r.mustEnd(calls[0], 0, nil)
	if r.Producers == Any {
		for _, call := range calls[1:] {
			r.mustEnd(call, 0, r.bag.ErrClosed)
		}
		items = items[:r.Capacity+1]
	}
	r.mustDrainTo(items[1:])
}
