// Package suite writes the test file of a bag or pool. It knows their API and layout, and no algorithm.
package suite

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	"github.com/baggen-go/baggen/templates/internal/shell"
)

// Locals of the generated tests.
var (
	t     = Name("t")
	marks = Name("marks")
	id    = Name("id")
	p     = Name("p")
	c     = Name("c")
	i     = Name("i")
	err   = Name("err")
	ctx   = Name("ctx")
)

var testingTB = StdType("testing", "TB")

// A suite writes the test file of one bag.
type suite struct {
	Subject
	Traits
	constructed        bool // so Capacity is what the tests chose
	producer, consumer role
	items              Const // how many items a test moves
}

// suiteWork is the shared accesses that a test may spend: a quarter of a second under -race.
const suiteWork = 1 << 19

// largestCollected is the size of the largest bag that a test makes twice, or has the garbage collector scan.
const largestCollected = 32 << 20

func (u suite) isOrdered() bool { return u.Guarantees.Order != plan.AnyOrder }

// A role is one side of the bag, as its users see it.
type role struct {
	title  string // "Producer"
	handle string // its type
	local  Expr
	count  int
}

func (r role) open() bool { return r.count == Any }

// atMost is how many goroutines a test can put on this side.
func (r role) atMost(n int) int { return Either(r.open(), n, min(r.count, n)) }

// testedCapacity is what the tests give a constructor. It is no power of two, so that a lap has a gap.
const testedCapacity = 37

func newSuite(subject Subject, blueprint shell.Blueprint) suite {
	u := suite{Subject: subject, Traits: blueprint.Traits, constructed: subject.AtRuntime()}
	if u.constructed {
		u.Capacity = testedCapacity
	}
	return u
}

// Bag writes the tests of a bag. They may stock and drain it by calls that the spec leaves out, which then move
// to the test file.
func Bag(subject Subject, blueprint shell.Blueprint) Stmt {
	u := newSuite(subject, blueprint)
	u.producer, u.consumer = role{"Producer", u.Public("Producer"), p, u.Producers}, role{"Consumer", u.Public("Consumer"), c, u.Consumers}
	u.items = u.Constant("TestItems", max(suiteWork/(blueprint.Work+int(SizeOf(u.Element.Type)/16)), 2), "bounds the work of each check")
	checks, claimHelpers := []check{u.capacityCheck()}, Steps{}
	for _, r := range []role{u.producer, u.consumer} {
		if !r.open() {
			checks, claimHelpers = append(checks, u.handleCheck(r)), append(claimHelpers, u.claimHelper(r))
		}
	}
	checks = append(checks, u.concurrentCheck())
	if u.Has(plan.InsertMany | plan.TakeMany | plan.Len) {
		checks = append(checks, u.batchCheck())
	}
	if u.ConsumersPark() || u.Has(plan.InsertWait) {
		checks = append(checks, u.wakeCheck())
	}
	if u.Has(plan.TakeBatch) {
		checks = append(checks, u.takeBatchCheck())
	}
	if u.Has(plan.Peek) {
		checks = append(checks, u.peekCheck())
	}
	if blueprint.Probe != nil {
		checks = append(checks, u.probeCheck(blueprint.Probe, Steps{u.handles(), Var(X, u.Alias.Type)}, Calls{Insert: p.Do(u.Call(plan.Insert), X), Take: u.takeAndDrop(c)}))
	}
	if u.Has(plan.Ready | plan.Room) {
		checks = append(checks, u.selectCheck())
	}
	_, full := u.fill()
	if full && u.Producers > 1 {
		checks = append(checks, u.sharingCheck())
	}
	if full && u.Evicts() {
		checks = append(checks, u.evictionCheck())
	}
	if !u.ItemsEscape() {
		checks = append(checks, u.allocationCheck())
	}
	isSmall := SizeOf(blueprint.Whole.Type) <= largestCollected
	if u.HoldsPointers && isSmall {
		checks = append(checks, u.referenceCheck())
	}
	rule := "Each leaves it empty."
	if u.Has(plan.Close) {
		rule = "Each leaves it empty, and the last one closes it."
		checks = append(checks, Either(u.ConsumersPark(), u.streamAndCloseCheck, u.closeCheck)())
	}
	return Steps{
		Consts(u.items),
		u.runChecks(rule, checks),
		When(isSmall && u.Has(plan.Close), u.closeWakesTest()),
		u.constructorTest(u.firstCalls()...),
		u.paddingTest(),
		u.benchmark(),
		claimHelpers,
		u.eventuallyHelper(),
		u.wakesHelper(),
		u.mustPanic(),
		u.firesHelper(),
		u.marksType(),
	}
}

// firstCalls are those that a program could make on a zero value.
func (u suite) firstCalls() []Stmt {
	claim := func(r role) Stmt { return List(Blank, Blank).Set(B.Do(r.title)) }
	calls := []Stmt{
		Either(u.producer.open(), Stmt(Steps{Var(X, u.Alias.Type), B.Do(u.Call(plan.Insert), X)}), claim(u.producer)),
		Either(u.consumer.open(), u.takeAndDrop(B), claim(u.consumer)),
	}
	for _, call := range (u.Calls & (plan.Len | plan.Cap | plan.Close)).Each() {
		calls = append(calls, B.Do(call.String()))
	}
	return Either(u.consumer.open() && u.Has(plan.Ready), append(calls, B.Do("Ready", One)), calls)
}

func (u suite) constructorTest(calls ...Stmt) Stmt {
	construct := func(capacity int) Stmt { return u.panics("capacity", Name(u.Constructor()).Call(Number(capacity))) }
	body := Steps{construct(0), construct(MaxCapacity + 1), Let(B, Literal(Named(u.subject())).Addr())}
	for _, call := range calls {
		body = append(body, u.panics(u.Constructor(), call))
	}
	return When(u.constructed, u.test("Constructor", "").Body(body))
}

var testParam = Param("t", PointerTo(StdType("testing", "T")))

// test leaves the plain name to the user's own tests.
func (u suite) test(suffix, doc string) Func {
	return Func{Name: u.Unused("Test" + u.Capitalized() + "Generated" + suffix), Doc: doc, Params: Takes(testParam)}
}

// A check is a subtest of the bag b. It finds b empty, and leaves it so.
type check struct {
	name, doc string
	body      Steps
}

func newCheck(name, doc string, body ...Stmt) check { return check{name, doc, body} }

func (u suite) runChecks(rule string, checks []check) Stmt {
	var rows [][]Expr
	var functions Steps
	head := Func{Params: Takes(testParam, Param("b", u.Self()))}
	subject := Alias(u.subject(), "is the type, for where a local variable could shadow its name.", Named(u.Name))
	row := StructOf(Field{Name: "name", Type: String}, Field{Name: "run", Type: Func{Params: Gives(testParam.Type, PointerTo(subject.Type))}.Type()})
	for _, c := range checks {
		head.Name, head.Doc = u.Private("Check"+c.name), c.doc
		rows = append(rows, []Expr{Text(c.name), Name(head.Name)})
		functions = append(functions, head.Body(c.body))
	}
	current := Name("check")
	return Steps{
		u.test("", "runs its checks on one value, since a large one is costly to make. "+rule).Body(
			Let(Name("checks"), Table(SliceOf(row), rows...)),
			u.newSubject(),
			Range(List(Blank, current), Name("checks"),
				If(Not(t.Do("Run", current.Dot("name"), Func{Params: Takes(testParam)}.Closure(current.Do("run", t, B)))), Return()),
			),
		),
		subject,
		functions,
	}
}

func (u suite) subject() string { return u.Private("Subject") }

// newSubject declares b.
func (u suite) newSubject() Stmt { return Let(B, u.freshSubject()) }

func (u suite) freshSubject() Expr {
	return Either(u.constructed, Name(u.Constructor()).Call(Number(u.Capacity)), Literal(Named(u.subject())).Addr())
}

// takeAndDrop says that it ignores the item, which may be an error.
func (u suite) takeAndDrop(consumer Expr) Stmt {
	return List(Blank, Blank).Set(consumer.Do(u.Call(plan.Take)))
}

func fatalf(format string, args ...Expr) Stmt {
	if len(args) == 0 {
		return t.Do("Fatal", Text(format))
	}
	return t.Do("Fatalf", append([]Expr{Text(format)}, args...)...)
}

// handle claims a handle of the bag b for the rest of the test. A side without handles has b itself.
func (u suite) handle(r role) Expr {
	return Either(r.open(), B, Name(u.Private("Claim"+r.title)).Call(t, B))
}

// handles declares p and c.
func (u suite) handles() Stmt {
	return Let(List(p, c), List(u.handle(u.producer), u.handle(u.consumer)))
}

func (u suite) claimHelper(r role) Stmt {
	return Func{
		Name:    u.Private("Claim" + r.title),
		Params:  Takes(Param("t", testingTB), Param("b", u.Self())),
		Results: Gives(Named(r.handle)),
	}.Body(
		t.Do("Helper"),
		Let(List(r.local, err), B.Do(r.title)),
		If(err.IsNot(Nil), t.Do("Fatal", err)),
		t.Do("Cleanup", r.local.Dot("Release")),
		Return(r.local),
	)
}

func (u suite) mustPanic() Stmt {
	want, got := Name("want"), Name("got")
	return Func{
		Name:   u.Private("MustPanic"),
		Params: Takes(Param("t", testingTB), Param("want", String), Param("call", Func{}.Type())),
	}.Body(
		t.Do("Helper"),
		Defer(Func{}.Closure(
			t.Do("Helper"),
			IfLet(Let(got, Std("fmt", "Sprint").Call(Name("recover").Call())), Not(Std("strings", "Contains").Call(got, want)),
				t.Do("Errorf", Text("panic = %s, want one that says %q"), got, want),
			),
		).Call()),
		Name("call").Call(),
	)
}

func (u suite) panics(want string, call Stmt) Stmt {
	return Name(u.Private("MustPanic")).Call(t, Text(want), Func{}.Closure(call))
}
