package pools

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// A reserve is the objects beyond the homes. Their flags lie side by side, in groups, and up to 64 groups make a
// section. Two summaries spare a Get from reading them all:
//
//   - A bit for each group and each section says that it looked bare. That is only a hint, so anyone
//     may write it, and a lost write does no harm.
//   - Each section has a watch of its own. That is exact, and lets a Get that is about to fail skip it.
type reserve struct {
	pool                          Subject
	exists                        bool
	first                         Const // the number of its first object
	group, groups, flagsInSection Const // flags in a group; groups in a section; their product
}

var (
	section  = Name("section")
	number   = Name("s") // of a section
	sections = B.Dot("sections")
	summary  = B.Dot("summary")
	flags    = B.Dot("out")
	j        = Name("j") // an object's number within the reserve
	wordBits = Number(64)
)

func newReserve(g Subject, exists bool, first Const) reserve {
	// A Get that fails reads two words of each section, and every flag of one. This about evens the two out.
	group, groups := Either(g.Shrunk, 1, 8), 8
	for groups < 64 && groups*group*groups*group < 4*Either(g.AtRuntime(), 4096, g.Capacity) {
		groups *= 2
	}
	groups = Either(g.Shrunk, 2, groups)
	return reserve{
		pool: g, exists: exists, first: first,
		group:          g.Constant("GroupSize", group, "objects that share a hint"),
		groups:         g.Constant("GroupsPerSection", groups, "each with a bit of its hints"),
		flagsInSection: g.Constant("SectionSize", group*groups, "objects in a section"),
	}
}

func (r reserve) sectionSize() Expr { return r.flagsInSection.Expr }

// size is the objects in it.
func (r reserve) size() Expr {
	return Either(r.pool.AtRuntime(), Len(flags), Name(r.pool.Private("Reserve")))
}

func (r reserve) addTo(c *PoolCore) {
	g := r.pool
	sectionType := Declare(g.Private("Section"), "sums up a run of the reserve.", StructOf(
		Field{Name: "bare", Type: AtomicUint64, Doc: "bare has a bit for each group that looked bare. It is only a hint."},
		Field{Name: "watch", Type: AtomicUint64, Doc: "While watch equals exhausted and is not 0, no Put has come since a scan found every object out."},
		Field{Name: "exhausted", Type: AtomicUint64},
	))
	objects := g.Constant("Reserve", g.Cap.Value-r.first.Value, "objects beyond the homes")
	count := g.Constant("Sections", ceilDiv(objects.Value, r.flagsInSection.Value), "sections of the reserve")
	words := g.Constant("SummaryWords", ceilDiv(count.Value, 64), "words with a bit for each section")
	fields := Group{
		{Name: "summary", Type: Either(g.AtRuntime(), SliceOf(AtomicUint64), ArrayOf(words, AtomicUint64)), Doc: "summary has a bit for each section that looked bare. It is only a hint."},
		{Name: "sections", Type: Either(g.AtRuntime(), SliceOf(sectionType.Type), ArrayOf(count, sectionType.Type))},
	}
	out := Field{Name: "out", Type: Either(g.AtRuntime(), OwnedSliceOf(Uint32), ArrayOf(objects, Uint32)), Doc: "out has the flags of the reserve: the objects beyond the homes."}

	c.Consts = append(c.Consts, r.group, r.groups, r.flagsInSection)
	c.Types, c.Shared, c.Helpers = Steps{sectionType}, append(c.Shared, fields, Group{out}), append(c.Helpers, r.hint(), r.isExhausted(sectionType))
	if !g.AtRuntime() {
		c.Consts = append(c.Consts, objects, count, words)
		return
	}
	roundUp := func(n, unit Expr) Expr { return n.Plus(unit).Minus(One).Over(unit) }
	c.Construct = append(c.Construct,
		flags.Set(Make(out.Type, g.Cap.Minus(B.Dot("homes")))),
		sections.Set(Make(fields[1].Type, roundUp(Len(flags), r.sectionSize()))),
		summary.Set(Make(fields[0].Type, roundUp(Len(sections), wordBits))),
	)
}

func ceilDiv(n, unit int) int { return (n + unit - 1) / unit }

func (r reserve) flag(j Expr) TestAndSet { return r.pool.TestAndSet(flags.At(j)) }

// eachFlag runs body with j at so many objects from the first, or up to an end.
func eachFlag(first, count, end Expr, body ...Stmt) Stmt {
	return For(Let(j, first), j.Below(first.Plus(count)).And(j.Below(end)), j.Increment(), body...)
}

var inUse = Name("inUse") // objects of the reserve

func lowestBit(word Expr) Expr { return Std("math/bits", "TrailingZeros64").Call(word) }

// eachHint runs body for each bit of a word that is clear, as long as within holds. If body ends, it sets the bit.
func eachHint(rest Expr, word Register, within Expr, body ...Stmt) Stmt {
	return For(Let(rest, Complement(word.Read())), within, rest.KeepBits(rest.Minus(One)),
		Steps(body),
		word.Write(word.Read().BitOr(One.ShiftLeft(lowestBit(rest)))),
	)
}

// followHints tries the lowest groups that may have an object, so that a large pool keeps reusing a few.
// It gives up at the first that is not all in use.
func (r reserve) followHints(giveUp Stmt) Stmt {
	w, likely, groups, first := Name("w"), Name("likely"), Name("groups"), Name("first")
	return Steps{
		Let(inUse, countUsed.Minus(r.first.Expr)),
		Range(w, summary,
			eachHint(likely, Register(summary.At(w)), likely.IsNot(Zero),
				Let(number, w.Times(wordBits).Plus(lowestBit(likely))),
				If(number.Times(r.sectionSize()).AtLeast(inUse), giveUp),
				eachHint(groups, Register(sections.At(number).Dot("bare")), lowestBit(groups).Below(r.groups.Expr),
					Let(first, number.Times(r.groups.Expr).Plus(lowestBit(groups)).As(Uint).Times(r.group.Expr)),
					eachFlag(first, r.group.Expr, inUse.As(Uint), r.flag(j).IfWins(Lend(r.first.Plus(j)))),
					If(first.Plus(r.group.Expr).Above(inUse.As(Uint)), giveUp),
				),
			),
		),
	}
}

// scanSections is the reserve's part of a scan, of which so many objects are in use.
func (r reserve) scanSections(count Expr) Stmt {
	token, watch := Name("token"), Register(section.Dot("watch"))
	isWhole := number.Plus(One).Times(r.sectionSize()).AtMost(inUse).Or(inUse.Is(r.size()))
	return For(Let(List(number, inUse), List(Zero, count)), number.Times(r.sectionSize()).Below(inUse), number.Increment(),
		Let(section, sections.At(number).Addr()),
		If(section.Do("isExhausted"), Continue),
		Let(token, watch.Read()),
		If(token.Is(Zero), token.Set(done.NewToken()), watch.Write(token)),
		eachFlag(number.As(Uint).Times(r.sectionSize()), r.sectionSize(), inUse.As(Uint),
			If(r.flag(j).Wins(), B.Do("hint", j).Why("the hints had lost it, and may have lost its neighbours"), Lend(r.first.Plus(j))),
		),
		If(isWhole, Register(section.Dot("exhausted")).Write(token)),
	)
}

func (r reserve) countSections(enough Expr) Stmt {
	return Range(number, sections,
		If(N.AtLeast(enough).Or(sections.At(number).Do("isExhausted")), Continue),
		eachFlag(number.As(Uint).Times(r.sectionSize()), r.sectionSize(), Either(r.pool.AtRuntime(), r.size().As(Uint), r.size()), If(r.flag(j).IsClear(), N.Increment())),
	)
}

func (r reserve) putBack(index Expr) Stmt {
	return Steps{
		Let(j, index.As(Uint)),
		If(r.flag(j).ResetInVain(), r.pool.RefuseSecondPut()),
		Let(section, sections.At(j.Over(r.sectionSize())).Addr()),
		Register(section.Dot("watch")).Update(Zero),
		If(Register(section.Dot("bare")).Read().ShiftRight(j.Over(r.group.Expr).Mod(r.groups.Expr)).BitAnd(One).IsNot(Zero), B.Do("hint", j)),
	}
}

func (r reserve) hint() Stmt {
	method := r.pool.Method("hint", "says that an object's group and section are worth a look.")
	method.Params = Takes(Param("j", Uint))
	clear := func(word Register, bit Expr) Stmt {
		bare, mask := Name("bare"), Name("bit")
		return IfLet(Let(List(bare, mask), List(word.Read(), One.As(Uint64).ShiftLeft(bit))), bare.BitAnd(mask).IsNot(Zero), word.Write(bare.BitClear(mask)))
	}
	return method.Body(
		Let(number, j.Over(r.sectionSize())),
		clear(Register(sections.At(number).Dot("bare")), j.Over(r.group.Expr).Mod(r.groups.Expr)),
		clear(Register(summary.At(number.Over(wordBits))), number.Mod(wordBits)),
	)
}

func (reserve) isExhausted(sectionType TypeDecl) Stmt {
	token := Name("token")
	return Func{Receiver: &Field{Name: "section", Type: PointerTo(sectionType.Type)}, Name: "isExhausted", Results: Gives(Bool)}.Body(
		Let(token, Register(section.Dot("exhausted")).Read()),
		Return(token.IsNot(Zero).And(Register(section.Dot("watch")).Read().Is(token))),
	)
}
