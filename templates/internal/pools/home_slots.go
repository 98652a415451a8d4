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
			Invariants: flagInvariants + "\n- The first few objects are homes, and a Get starts at one that its stack's address picks." + Either(hasReserve,
				" The rest are the reserve, which has hints of where to look. A wrong hint costs time, but hides nothing from the last scan.\n"+
					"- Each section of the reserve has a watch too. A scan skips it while that still holds the token of a scan that found nothing.", ""),
		},
		Cost: flagCost(g),

		Consts: []Const{a.mostHomes},
		Slot:   Group{{Name: "out", Type: Uint32, Doc: "Whoever wins a home's flag has its object, until Put resets the flag."}},
		Shared: []Group{append(WatchFields("Put"), Field{Name: "exhausted", Type: AtomicUint64, Doc: "exhausted is a token under which a scan found nothing."})},
		Get:    a.get(), Put: a.put(), Length: Steps{Return(B.Do("count", g.Cap.Expr))},
		Inline:    true,
		HasObject: B.Do("count", One).Above(Zero),
		Helpers:   Steps{a.startingPoint(), a.search(), a.count()},
	}
	if g.AtRuntime() {
		c.Shared[0] = append(c.Shared[0], Field{Name: "homes", Type: Int, Doc: "homes is fewer than usual in a small pool. Only the constructor writes it."})
		c.Construct = Steps{IfLet(a.homes.Set(a.mostHomes.Expr), g.Cap.Below(a.homes), a.homes.Set(g.Cap.Expr))}
	}
	if hasReserve {
		c.Helpers = append(c.Helpers, a.guess())
		a.addTo(&c)
	}
	return c
}

func (a homeEmitter) homeFlag(index Expr) TestAndSet { return a.TestAndSet(Slots.At(index).Dot("out")) }

func (a homeEmitter) get() Steps {
	return Steps{
		a.RefuseZeroValue(),
		Let(home, Name(a.Private("StartingPoint")).Call(a.homes)),
		a.homeFlag(home).IfWins(Lend(home)),
		Return(B.Do(Either(a.exists, "guess", "search"), home)),
	}
}

func (a homeEmitter) startingPoint() Stmt {
	local, hash, homes := Name("local"), Name("hash"), Name("homes")
	const smallestStackBits, goldenRatio = 11, 0x9e3779b9
	return Func{
		Name: a.Private("StartingPoint"), Doc: "picks a home by the address of the caller's stack, which differs between goroutines. Any home would do.",
		Params: Takes(Param("homes", Int)), Results: Gives(Int),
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
		IfLet(Let(i, home.BitXor(One)), i.Below(a.homes).And(a.homeFlag(i).Wins()), Lend(i)),
		a.followHints(),
		Return(B.Do("search", home)),
	)
}

func (a homeEmitter) search() Stmt {
	token := Name("token")
	return a.slowGet("search", "scans everything, and so may answer that every object is out.").Body(
		IfLet(Let(token, exhausted.Read()), token.IsNot(Zero).And(done.Read().Is(token)), ReturnAllOut.Why("no Put since that scan")),
		done.RepeatUntilQuiet(Steps{
			For(Let(List(i, N), List(home, Zero)), N.Below(a.homes), List(i, N).Set(List(i.Plus(One), N.Plus(One))),
				If(i.AtLeast(a.homes), i.Set(Zero)),
				If(a.homeFlag(i).Wins(), Lend(i)),
			),
			When(a.exists, a.scanSections()),
		}, exhausted.Write(Seen), ReturnAllOut),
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
	method, enough := a.Method("count", "counts the objects available, until it has enough."), Name("enough")
	method.Params, method.Results = Takes(Param("enough", Int)), Takes(Param("n", Int))
	return method.Body(
		For(Let(i, Zero), i.Below(a.homes).And(N.Below(enough)), i.Increment(), If(a.homeFlag(i).IsClear(), N.Increment())),
		When(a.exists, a.countSections(enough)),
		Return(N),
	)
}
