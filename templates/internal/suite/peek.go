package suite

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

func (u suite) peekCheck() check {
	fill, _ := u.fill()
	round, peek := Name("round"), c.Do("Peek")
	wantOldest := func(name string, call Expr) Stmt {
		isWrong := Not(OK).Or(idOf(X).IsNot(idOf(itemFor(i.Plus(One)))))
		return IfLet(Let(List(X, OK), call), isWrong, fatalf(name+" %d = item %d, %t", i, idOf(X), OK))
	}
	return newCheck("Peek", "shows each item before it is taken.",
		u.handles(),
		u.newMarks(),
		Count(round, Two,
			Count(i, fill, p.Do(u.Call(plan.Insert), itemFor(i.Plus(One)))),
			Count(i, fill, wantOldest("Peek", peek), wantOldest("Take", c.Do(u.Call(plan.Take)))),
			IfLet(Let(List(Blank, OK), peek), OK, fatalf("Peek found an item in an empty bag")),
		),
	)
}
