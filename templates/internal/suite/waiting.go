package suite

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

var (
	cancel     = Name("cancel")
	background = Std("context", "Background").Call()
)

func errorIs(err, target Expr) Expr { return Std("errors", "Is").Call(err, target) }

func (u suite) takeWait(consumer Expr) Stmt {
	return Steps{Let(List(Blank, err), consumer.Do(u.Call(plan.TakeWait), ctx)), Return(err)}
}

func (u suite) wakeCheck() check {
	fill, full := u.fill()
	take, insert, one := Name("take"), Name("insert"), Xs.UpTo(One)
	wakes := func(what string, wait Expr, act Stmt) Stmt {
		return u.wakes(what, Either(act == nil, canceled, Nil), wait, act)
	}
	insertOne, insertMany, takeMany := p.Do(u.Call(plan.Insert), X), p.Dot(u.Call(plan.InsertMany)), c.Dot(u.Call(plan.TakeMany))
	goesAhead := func(exists bool, wait Expr) Expr { return Provided(exists, Not(errorIs(wait.Call(ctx), canceled))) }
	takes, inserts := u.ConsumersPark(), u.Has(plan.InsertWait)
	return newCheck("Waking", "parks each side, and ends the wait in each way. One that returns the context's error has done nothing.",
		u.handles(),
		Let(Xs, Make(SliceOf(u.Alias.Type), fill)),
		Var(X, u.Alias.Type),
		When(inserts, Let(insert, waitFunc.Closure(Return(p.Do("InsertWait", ctx, X))))),
		When(takes,
			Let(take, waitFunc.Closure(u.takeWait(c))),
			When(u.consumer.open(), u.inLine(take, Return(insertOne))),
			wakes("Insert", take, insertOne),
			When(u.Has(plan.InsertMany), wakes("InsertMany", take, insertMany.Call(one))),
			wakes("cancelling TakeWait", take, nil),
		),
		When(u.Has(plan.All) && !u.Has(plan.Close), wakes("Insert, during All,", waitFunc.Closure(
			c.Do("All", ctx).Call(Func{Params: Gives(u.Alias.Type), Results: Gives(Bool)}.Closure(Return(False))),
			Return(ctx.Do("Err")),
		), insertOne)),
		withCancel,
		cancel.Call(),
		If(goesAhead(inserts, insert).Or(insertMany.Call(Xs).IsNot(Len(Xs))).Or(goesAhead(takes, take)),
			fatalf("a wait went ahead although its context had ended"),
		),
		When(full && inserts,
			When(u.producer.open(), u.inLine(insert, Return(takeMany.Call(one).Is(One)))),
			wakes("Take", insert, u.takeAndDrop(c)),
			When(u.Has(plan.TakeMany), wakes("TakeMany", insert, takeMany.Call(one))),
			wakes("cancelling InsertWait", insert, nil),
		),
		IfLet(Let(N, takeMany.Call(Xs)), N.IsNot(Len(Xs)), fatalf("%d items are left, want %d", N, Len(Xs))),
		u.wantLen(Zero),
	)
}

// inLine parks three calls, cancels the last and serves the others. A broken link shows when the next call parks.
func (u suite) inLine(wait Expr, serve ...Stmt) Stmt {
	return u.wakes("serving the first of three", Nil, wait, u.wakes("serving the second", Nil, wait, Steps{
		u.wakes("cancelling the third", canceled, wait, nil),
		Count(i, Two, u.eventually(Text("the line is stuck"), serve...)),
	}))
}
