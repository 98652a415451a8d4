package generated

import (
	"context"
	"testing"
)

// calls are those of any bag or pool, without the items.
type calls struct {
	insert, take         func() bool
	insertWait, takeWait func(context.Context) error // insertWait is nil if there is always room
	close                func()                      // nil for a pool
}

func (b calls) fill() {
	for b.insert() {
	}
}

type producer[T any] interface {
	Insert(T) bool
	InsertWait(context.Context, T) error
	Close()
}

type consumer[T any] interface {
	Take() (T, bool)
	TakeWait(context.Context) (T, error)
}

func callsOf[T any](p producer[T], c consumer[T]) calls {
	var item T
	return calls{
		insert:     func() bool { return p.Insert(item) },
		take:       func() bool { _, ok := c.Take(); return ok },
		insertWait: func(ctx context.Context) error { return p.InsertWait(ctx, item) },
		takeWait:   func(ctx context.Context) error { _, err := c.TakeWait(ctx); return err },
		close:      p.Close,
	}
}

// An opener claims whatever handles its bag needs, until the test ends.
type opener func(*testing.T) calls

func withHandles[T, Bag any, P producer[T], C consumer[T]](
	claimProducer func(testing.TB, *Bag) P, claimConsumer func(testing.TB, *Bag) C,
) func() opener {
	return func() opener {
		b := new(Bag)
		return func(t *testing.T) calls { return callsOf(claimProducer(t, b), claimConsumer(t, b)) }
	}
}

type pool[T any] interface {
	Get() (*T, bool)
	GetWait(context.Context) (*T, error)
	Put(*T)
}

// exhausted takes every object out, so that the pool is like an empty bag. Only one ever goes back.
func exhausted[T any](p pool[T]) opener {
	var last *T
	for x, ok := p.Get(); ok; x, ok = p.Get() {
		last = x
	}
	return func(*testing.T) calls {
		return calls{
			insert:   func() bool { p.Put(last); return true },
			take:     func() bool { _, ok := p.Get(); return ok },
			takeWait: func(ctx context.Context) error { _, err := p.GetWait(ctx); return err },
		}
	}
}

// A kind is an algorithm, or a form of one that waits in a way of its own.
type kind struct {
	name      string
	create    func() opener
	errLocks  *bool
	errClosed error // nil for a pool

	isOpenRing, hasConsumerHandles bool
}

func (k kind) isPool() bool { return k.errClosed == nil }

func lockFree(name string, create func() opener, errLocks *bool, errClosed error) kind {
	return kind{name: name, create: create, errLocks: errLocks, errClosed: errClosed, hasConsumerHandles: true}
}

var kinds = []kind{
	{name: "any to any", create: anyToAny, errLocks: &workQueueErrLocks, errClosed: ErrWorkQueueClosed, isOpenRing: true},
	{
		name: "any to one", create: anyToOne, errLocks: &inboxErrLocks, errClosed: ErrInboxClosed,
		isOpenRing: true, hasConsumerHandles: true,
	},
	lockFree("ring", withHandles(pipeClaimProducer, pipeClaimConsumer), &pipeErrLocks, ErrPipeClosed),
	lockFree("blocks", withHandles(intBagClaimProducer, intBagClaimConsumer), &intBagErrLocks, ErrIntBagClosed),
	lockFree("lanes", withHandles(fanInClaimProducer, fanInClaimConsumer), &fanInErrLocks, ErrFanInClosed),
	lockFree("index ring", withHandles(funnelClaimProducer, funnelClaimConsumer), &funnelErrLocks, ErrFunnelClosed),
	lockFree("paper", withHandles(mailboxClaimProducer, mailboxClaimConsumer), &mailboxErrLocks, ErrMailboxClosed),
	lockFree("unbounded", unbounded, &backlogErrLocks, ErrBacklogClosed),
	{name: "pool", create: func() opener { return exhausted(new(BufferPool)) }, errLocks: &bufferPoolErrLocks},
	{name: "large pool", create: func() opener { return exhausted(NewConnPool(100)) }, errLocks: &connPoolErrLocks},
	{name: "free list", create: func() opener { return exhausted(new(LockPool)) }, errLocks: &lockPoolErrLocks},
}

func anyToAny() opener {
	b := new(WorkQueue)
	return func(*testing.T) calls { return callsOf(b, b) }
}

func anyToOne() opener {
	b := NewInbox[string](3)
	return func(t *testing.T) calls { return callsOf(b, inboxClaimConsumer(t, b)) }
}

func unbounded() opener {
	open := withHandles(backlogClaimProducer, backlogClaimConsumer)()
	return func(t *testing.T) calls {
		b := open(t)
		b.insertWait = nil
		return b
	}
}

var contextNames = []string{"Background", "cancellable"}

// bothContexts returns one for each way in which a call sleeps.
func bothContexts(t *testing.T) []context.Context {
	return []context.Context{context.Background(), cancellable(t)}
}

func cancellable(t *testing.T) context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	t.Cleanup(cancel)
	ctx.Done() // its channel belongs to the bubble, if any, that first asks for it
	return ctx
}
