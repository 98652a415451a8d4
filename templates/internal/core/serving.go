package core

import . "github.com/baggen-go/baggen/templates/internal/code"

// Serving is what a core offers so that one call can finish another that is parked. Its callers keep no
// state. Each function takes a pointer to an item, and yields whether it moved that. None wakes anybody.
type Serving struct {
	// Enter begins a call that uses the next four. It may be nil.
	Enter Stmt
	// These may fail for any reason. They never wait, and are NoSplit.
	TryInsert, TryTake func(item Expr) Expr
	// These fail only if the bag is full or closed, or empty.
	InsertSlowly, TakeSlowly func(item Expr) Expr

	// These may err towards yes. If one is false, a call that has yet to return will make it true, or none.
	HasRoom, HasItem Expr
	// These are a waker's TryInsert and TryTake. Each succeeds after one of those, unless another call comes between.
	Refill, Serve func(item Expr) Expr
	// IsEmptyAndOpen was so at its last read, if it is true. It is NoSplit.
	IsEmptyAndOpen Expr
	// IsDrained is exact for a bag that is closed.
	IsDrained Expr
}

// Insert yields whether it inserted the item.
func (s Serving) Insert(item Expr) Expr { return s.TryInsert(item).Or(s.InsertSlowly(item)) }

// Take yields whether it took one.
func (s Serving) Take(item Expr) Expr { return s.TryTake(item).Or(s.TakeSlowly(item)) }

// Word is the type of a counter that NoSplit functions use.
func (s Subject) Word() Type { return Like(s.Private("Word"), AtomicUint64) }

// WordDeclarations declare Word.
func (s Subject) WordDeclarations() Stmt {
	address, value := Name("w").Dot("value").Addr(), Param("value", Uint64)
	method := func(name string, results []Field, params ...Field) Stmt {
		arguments := []Expr{address}
		for _, param := range params {
			arguments = append(arguments, Name(param.Name))
		}
		call := Std("sync/atomic", name+"Uint64").Call(arguments...)
		return Func{
			Receiver: &Field{Name: "w", Type: PointerTo(s.Word())}, Name: name, Params: params, Results: results, NoSplit: true,
		}.Body(Either[Stmt](results == nil, call, Return(call)))
	}
	return Steps{
		Declare(s.Private("Word"), "is an atomic.Uint64 whose methods are not preempted even where they are not inlined, as under -race.", StructOf(
			Aligner,
			Field{Name: "value", Type: Uint64},
		)),
		method("Load", Gives(Uint64)),
		method("Store", nil, value),
		When(s.Parks(), method("Swap", Gives(Uint64), value)),
		method("CompareAndSwap", Gives(Bool), Param("old", Uint64), value),
	}
}

// InRuns is the body of a batch, for a core whose tryRun moves some of the rest, or else whose slowly moves the next.
func InRuns(items Expr, tryRun, slowly func(Expr) Expr, wake func(count Expr) Stmt) Stmt {
	count := Name("count")
	return While(N.Below(Len(items)),
		Let(count, tryRun(items.From(N))),
		If(count.Is(Zero),
			If(Not(slowly(items.At(N).Addr())), Break),
			count.Set(One),
		),
		N.Add(count),
		wake(count),
	)
}

// Calling is a method of B, with some arguments before its last.
func Calling(name string, first ...Expr) func(last Expr) Expr {
	return func(last Expr) Expr { return B.Do(name, append(first[:len(first):len(first)], last)...) }
}
