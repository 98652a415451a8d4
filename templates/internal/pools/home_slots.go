package pools

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// homeEmitter gives each object a test&set flag, and needs no compare-and-swap. The first few objects are
// homes, where Gets start. The rest, if there are any, are the reserve.
type homeEmitter struct {
	Subject
	reserve
	mostHomes Const
	homes     Expr // how many there are, as an int
}

var (
	home      = Name("home")
	done      = WatchOf(B)
	exhausted = Register(B.Dot("exhausted"))
	crowded   = Register(B.Dot("crowded"))
	newest    = Register(B.Dot("newest"))
	used      = Name("used") // how many objects have been handed out so far
)

// HomeSlots is the default pool.
func HomeSlots(g Subject) PoolCore {
	if g.Compact {
		return flagsAlone(g)
	}
	const usualHomes = 32
	hasReserve := g.AtRuntime() || g.RealCapacity > usualHomes
	homes := min(g.Cap.Value, usualHomes)
	if g.Shrunk && hasReserve {
		homes = min(max(g.Cap.Value-1, 1), 2)
	}
	a := homeEmitter{
		Subject:   g,
		mostHomes: g.Constant("Homes", homes, "objects at which a Get may start; few, so that the same few stay in use"),
	}
	a.homes = Either(g.AtRuntime(), B.Dot("homes"), a.mostHomes.Expr)
	a.reserve = newReserve(g, hasReserve, a.mostHomes)

	c := PoolCore{
		Traits: Traits{
			Basis: DerivedBasis(g.Algorithm),
			Invariants: flagInvariants + "\n- Objects come into use in order. A Get takes the next only once a scan has found all the others out, " +
				"or if it has lost a race for a home." +
				"\n- The first few objects are homes, and a Get starts at one in use that its stack's address picks." + Either(hasReserve,
				" The rest are the reserve, which has hints of where to look. A wrong hint costs time, but hides nothing from the last scan.\n"+
					"- Each section of the reserve has a watch too. A scan skips it while that still holds the token of a scan that found nothing.", ""),
		},
		Cost: flagCost(g),

		Consts: []Const{a.mostHomes},
		Slot:   Group{{Name: "out", Type: Uint32, Doc: "Whoever wins a home's flag has its object, until Put resets the flag."}},
		Shared: []Group{
			{{Name: "newest", Type: AtomicInt32, Doc: "newest is the last object to have come into use. A late write can set it back, which costs only time."}},
			append(WatchFields("Put"), Field{Name: "exhausted", Type: AtomicUint64, Doc: "exhausted is a token under which a scan found every object out."}),
		},
		Get: a.get(), Put: a.put(), Length: Steps{Return(B.Do("count", g.Cap.Expr))},
		Inline:    true,
		HasObject: B.Do("count", One).Above(Zero), Count: Calling("count"),
		Helpers: Steps{a.startingPoint(), a.homesInUse(), a.spread(), a.search(), a.widen(), a.count()},
	}
	if g.AtRuntime() {
		c.Shared[0] = append(c.Shared[0], Field{Name: "homes", Type: Int, Doc: "homes is fewer than usual in a small pool. Only the constructor writes it."})
		c.Construct = Steps{IfLet(a.homes.Set(a.mostHomes.Expr), g.Cap.Below(a.homes), a.homes.Set(g.Cap.Expr))}
	}
	if hasReserve {
		c.Shared[1] = append(c.Shared[1], Field{Name: "crowded", Type: AtomicUint64, Doc: "crowded is the same for those in use."})
		c.Helpers = append(c.Helpers, a.guess())
		a.addTo(&c)
	}
	return c
}

func (a homeEmitter) homeFlag(index Expr) TestAndSet { return a.TestAndSet(Slots.At(index).Dot("out")) }

func (a homeEmitter) get() Steps {
	flag := a.homeFlag(home)
	return Steps{
		a.RefuseZeroValue(),
		Let(home, Name(a.Private("StartingPoint")).Call(B.Do("homesInUse"))),
		If(flag.IsClear(), If(flag.WasFirst(), Lend(home)), Return(B.Do("spread", home))),
		a.goOn(),
	}
}

func (a homeEmitter) goOn() Stmt { return Return(B.Do(Either(a.exists, "guess", "search"), home)) }

var countUsed = newest.Read().As(Int).Plus(One)

func (a homeEmitter) homesInUse() Stmt {
	method := a.Method("homesInUse", "")
	method.Results = Gives(Int)
	if !a.exists {
		return method.Body(Return(countUsed))
	}
	return method.Body(IfLet(Let(used, countUsed), used.Below(a.mostHomes.Expr), Return(used)), Return(a.mostHomes.Expr))
}

func (a homeEmitter) spread() Stmt {
	return a.slowGet("spread", "is a Get that has lost a race for its home. One more home keeps cores further apart.").Body(
		IfLet(Let(used, countUsed), used.Below(a.homes).And(B.Do("widen", used)), Lend(used)),
		a.goOn(),
	)
}

func (a homeEmitter) widen() Stmt {
	method, won := a.Predicate("widen", "brings the next object into use, and reports whether this call won it.", Param("i", Int)), Name("won")
	win := Steps{Let(won, a.homeFlag(i).Wins())}
	if a.exists {
		win = Steps{Let(won, i.Below(a.mostHomes.Expr).And(a.homeFlag(i).Wins())), If(i.AtLeast(a.mostHomes.Expr), won.Set(a.flag(i.Minus(a.mostHomes.Expr)).Wins()))}
	}
	return method.Body(win, newest.Write(i.As(Int32)), Return(won))
}

func (a homeEmitter) startingPoint() Stmt {
	local, hash, homes := Name("local"), Name("hash"), Name("homes")
	const smallestStackBits, goldenRatio = 11, 0x9e3779b9
	return Func{
		Name: a.Private("StartingPoint"), Doc: "picks a home by the address of the caller's stack, which differs between goroutines. Any home would do. " +
			"It is nosplit, or checkptr and asan would move its local to the heap.",
		Params: Takes(Param("homes", Int)), Results: Gives(Int), NoSplit: true,
	}.Body(
		Var(local, Byte),
		Let(hash, local.Addr().As(UnsafePointer).As(Uintptr).ShiftRight(Number(smallestStackBits)).As(Uint32).Times(Hex(goldenRatio))),
		Return(hash.As(Uint64).Times(homes.As(Uint64)).ShiftRight(Number(32)).As(Int)),
	)
}

func (a homeEmitter) slowGet(name, doc string) Func {
	method := a.Method(name, doc)
	method.Params, method.Results = Takes(Param("home", Int)), Gives(PointerTo(a.Element.Type), Bool)
	return method
}

func (a homeEmitter) guess() Stmt {
	return a.slowGet("guess", "is a Get whose own home is out. It tries the home next door, and then follows the hints.").Body(
		IfLet(Let(i, home.BitXor(One)), i.Below(B.Do("homesInUse")).And(a.homeFlag(i).Wins()), Lend(i)),
		a.followHints(Return(B.Do("search", home))),
		Return(B.Do("search", home)),
	)
}

func (a homeEmitter) search() Stmt {
	token, homes := Name("token"), Name("homes")
	isCurrent := token.IsNot(Zero).And(done.Read().Is(token))
	takeNext := If(B.Do("widen", used), Lend(used))
	return a.slowGet("search", "scans all that are in use. Only if it finds each of those out does it take another, or fail.").Body(
		IfLet(Let(token, exhausted.Read()), isCurrent, ReturnAllOut.Why("no Put since that scan")),
		When(a.exists, IfLet(Let(List(token, used), List(crowded.Read(), countUsed)), isCurrent.And(used.Below(a.Cap.Expr)).And(B.Do("widen", used)), Lend(used))),
		done.RepeatUntilQuiet(Steps{
			Let(used, countUsed),
			When(a.exists, Let(homes, used), If(homes.Above(a.mostHomes.Expr), homes.Set(a.mostHomes.Expr))),
			For(Let(List(i, N), List(home, Zero)), N.Below(Either(a.exists, homes, used)), List(i, N).Set(List(i.Plus(One), N.Plus(One))),
				If(i.AtLeast(Either(a.exists, homes, used)), i.Set(Zero)),
				If(a.homeFlag(i).Wins(), Lend(i)),
			),
			When(a.exists, a.scanSections(used.Minus(homes))),
		},
			If(used.Is(a.Cap.Expr), exhausted.Write(Seen), ReturnAllOut),
			When(a.exists, crowded.Write(Seen)),
			takeNext,
		),
	)
}

func (a homeEmitter) put() Steps {
	toHome := Stmt(If(a.homeFlag(i).ResetInVain(), a.RefuseSecondPut()))
	if a.exists {
		toHome = If(i.Below(a.mostHomes.Expr), toHome).Else(a.putBack(i.Minus(a.mostHomes.Expr)))
	}
	return Steps{toHome, done.Write()}
}

func (a homeEmitter) count() Stmt {
	return countMethod(a.Subject).Body(
		For(Let(i, Zero), i.Below(a.homes).And(N.Below(enough)), i.Increment(), If(a.homeFlag(i).IsClear(), N.Increment())),
		When(a.exists, a.countSections(enough)),
		Return(N),
	)
}
