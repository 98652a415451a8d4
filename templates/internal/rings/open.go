package rings

import (
	"slices"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
	"github.com/baggen-go/baggen/templates/internal/pacing"
)

// openEmitter writes the open ring: Vyukov's stamped cells between two counters, in which a call that finds its
// cell unready asks the other counter. All its state is in the bag. Its track says where the cells are.
//
// Other calls wait for one that has moved a counter and not yet stamped its cell, so those steps are NoSplit.
type openEmitter struct {
	Given
	track        track
	pacer        pacing.Pacer
	stream, race pacing.Pause
	stall        pacing.Stall

	// lone means that one consumer owns the head. Its Take needs no compare-and-swap and writes no stamp, since
	// producers go by the head.
	lone        bool
	stampsRuns  bool // and a batch of Inserts stamps only its first cell
	checksLimit bool // a free cell is no proof of room
	cachesLimit bool // so producers keep a copy of the head, and seldom have to read it
	closes      bool // closing is a bit of the tail

	// direct means that only Insert and Take ever try for a cell, so each is one loop. Its words are bare, which saves
	// their type. A compact one passes items by value, since TinyGo moves a local to the heap once its address is taken.
	direct, byValue bool

	tail, head, limit                Word
	closedBit, evictingBit, runBytes Const
}

var (
	end    = Name("end")
	cells  = Name("cells")
	oldest = Name("oldest")
)

// Open is the bag that any number of goroutines can share, whose capacity can wait until run time, and that can grow.
func Open(g Given) Core {
	a := newOpenEmitter(g)
	track := a.track.parts()
	c := Core{
		Traits:    track.Traits,
		Stateless: true,
		Consts: slices.Concat(track.consts, []Const{a.closedBit, a.evictingBit, a.runBytes, pacing.BatchHaste(g.Subject)},
			a.pacer.Consts(a.pauses()...), a.stall.SharedConsts(), a.stall.Consts()),
		Types:     Steps{a.cellType(), track.types, a.pacer.Declarations(), a.stall.Declarations()},
		Shared:    []Group{append(a.tailFields(), track.byTail...), append(a.headFields(), track.byHead...)},
		Construct: Steps{track.construct, a.stream.Construct},

		InsertMany: a.insertMany(), TakeMany: a.takeMany(), Length: a.length(),
		Holds: new(g.Length().AtLeast(N)),
		Helpers: Steps{
			When(!a.direct, a.insertSlowly()), a.track.hasRoom(),
			When(a.lone, a.takeAlone()), When(!a.direct, a.takeSlowly()), a.track.hasItem(),
			a.giveWayMethod(), When(g.Evicts(), a.holds()),
			g.NoSplitNote(!a.direct), When(!a.direct, g.WordDeclarations()),
			a.tryInsert(), a.tryInsertRun(), When(g.Evicts(), a.tryEvict()), a.tryTake(), a.tryTakeRun(), a.isEmptyAndOpen(),
			When(a.stampsRuns, a.isFilledMethod()), track.helpers,
		},
		Work: 16,
	}
	if rest := slices.Concat(track.shared, a.stream.Fields, track.last); len(rest) > 0 || g.AtRuntime() {
		c.Shared = append(c.Shared, rest)
	}
	if g.Paces() {
		c.Shared = append([]Group{a.pacerFields()}, c.Shared...)
	}
	if a.direct {
		c.Insert, c.Take = a.insertDirectly(), a.takeDirectly()
	} else {
		c.Serving = a.serving()
	}
	if a.lone && !g.Compact && (a.direct || !g.IsLarge()) {
		c.Take, c.InlineTake = a.loneTake(), true
	}
	if g.Has(plan.Peek) {
		c.Peek = a.peek()
	}
	if a.closes {
		c.Close, c.IsClosed = a.close(), Steps{Return(a.isClosed(a.tail.Read()))}
	}
	if g.Evicts() {
		c.Evict, c.Holds = a.evict(), new(B.Do("holds", N))
	}
	return c
}

func newOpenEmitter(g Given) *openEmitter {
	lone, direct := g.OwnsHead(), !g.Parks() && !g.Runs(plan.InsertMany|plan.TakeMany)
	if lone && !g.Compact {
		g.Element = g.Wiped()
	}
	checksLimit := g.Bounded() && (lone || g.Grows())
	a := &openEmitter{
		Given:  g,
		pacer:  pacing.New(g.Subject),
		stream: pacing.InStream(g.Subject, Either(g.Bounded(), g.Cap.Value, MaxCapacity)),
		race:   pacing.AfterRace(g.Subject, 8192, 64),
		stall:  pacing.ForCell(g.Subject),

		lone: lone, stampsRuns: lone && g.Runs(plan.InsertMany),
		checksLimit: checksLimit, cachesLimit: checksLimit && !g.Compact,
		closes: g.Producers == Any && g.Has(plan.Close),
		direct: direct, byValue: direct && g.Compact,

		tail: NewWord(B.Dot("tail"), direct), head: NewWord(B.Dot("head"), direct), limit: NewWord(B.Dot("limit"), direct),
		closedBit:   NewBit(g.Private("ClosedBit"), 63, "of the tail: the bag is closed"),
		evictingBit: NewBit(g.Private("EvictingBit"), 62, "of the tail: an InsertEvict holds it still"),
		runBytes:    g.Constant("RunBytes", 4096, "of cells that a batch claims at a time, since others wait for them"),
	}
	if g.Shrunk && lone {
		a.runBytes = g.Constant("RunBytes", int(SizeOf(a.cellType().Type)), "which makes a run of two")
	}
	if g.Grows() {
		a.track = newSegments(a)
	} else {
		a.track = newLaps(a)
	}
	return a
}

// invariants takes the track's words for its positions, and for its span.
func (a openEmitter) invariants(positions, span string) string {
	text := "- The tail and the head only grow. Their values are positions" + positions + ".\n" +
		"- An Insert takes effect when it moves the tail, and a Take when it moves the head. "
	if a.lone {
		text += "A cell is an Insert's from then until it stamps it, and then the consumer's until the head passes."
	} else {
		text += "The cell that it passed is then its own, until it stamps it."
	}
	text += "\n- The bag is empty if the tail equals the head" + Either(a.Bounded(), ", and full if it is "+span+" ahead.", ".")
	if a.closes || a.Evicts() {
		text += "\n- With " + Either(a.closes && a.Evicts(), "one of its top bits", "its bit") + " set, the tail is far beyond any position. " +
			"So no cell is free for it, and no head equals it."
	}
	return text
}

func (a openEmitter) serving() *Serving {
	return &Serving{
		TryInsert: Calling("tryInsert"), InsertSlowly: a.slowly("insertSlowly", false),
		TryTake: Calling("tryTake"), TakeSlowly: a.slowly("takeSlowly", false),
		HasRoom: B.Do("hasRoom", a.tail.Read()),
		HasItem: B.Do("hasItem", a.head.Read()),
		Refill:  Calling("tryInsert"), Serve: Calling("tryTake"),
		IsEmptyAndOpen: B.Do("isEmptyAndOpen"),
		IsDrained:      a.Length().Is(Zero),
	}
}

func (a openEmitter) wordType() Type { return Either(a.direct, Uint64, a.Word()) }

// word declares one. A bare one has to be aligned, unless it follows another.
func (a openEmitter) word(name, why string, followsWord bool) Group {
	field := Field{Name: name, Type: a.wordType(), Why: why}
	return Either(a.direct && !followsWord, Group{Aligner, field}, Group{field})
}

func (a openEmitter) tailFields() Group {
	limit := a.word("limit", "positions below it have room, by some earlier head", true)
	return append(a.word("tail", "the position of the next Insert", false), Either(a.cachesLimit, limit, nil)...)
}

func (a openEmitter) headFields() Group {
	filled := Field{Name: "filled", Type: Uint64, Why: "the last stamp that a Take read: positions below it have their items"}
	followsWord := a.CacheLine%8 == 0 && !a.Grows()
	return append(a.word("head", "the position of the next Take", followsWord), Either(a.stampsRuns, Group{filled}, nil)...)
}

func has(word Expr, bit Const) Expr { return word.BitAnd(bit.Expr).IsNot(Zero) }

func (a openEmitter) isClosed(tail Expr) Expr { return Provided(a.closes, has(tail, a.closedBit)) }

// unclosed is a tail without its closed bit.
func (a openEmitter) unclosed(word Expr) Expr {
	return Either(a.closes, word.BitClear(a.closedBit.Expr), word)
}

// plain is a tail, which is not closed, as a mere position.
func (a openEmitter) plain(word Expr) Expr {
	return Either(a.Evicts(), word.BitClear(a.evictingBit.Expr), word)
}

// An item goes to an attempt as a parameter, which is a pointer unless it goes byValue.

func (a openEmitter) itemParam() Field {
	return Param("x", Either(a.byValue, a.Element.Type, PointerTo(a.Element.Type)))
}

func (a openEmitter) pass(item Expr) Expr { return Either(a.byValue, item, item.Addr()) }
func (a openEmitter) passed(parameter Expr) Expr {
	return Either(a.byValue, parameter, parameter.Deref())
}

// attempt starts a method that may yield an item, under a name.
func (a openEmitter) attempt(name, doc, item string, params ...Field) Func {
	method := a.Predicate(name, doc, append(params, Param(item, PointerTo(a.Element.Type)))...)
	if a.byValue {
		method.Params, method.Results = params, Takes(Param(item, a.Element.Type), Param("ok", Bool))
	}
	return method
}

// ends returns from one.
func (a openEmitter) ends(item, succeeded Expr) Stmt {
	return Either(a.byValue, Return(item, succeeded), Return(succeeded))
}

func (a openEmitter) isEmptyAndOpen() Stmt {
	method := a.Predicate("isEmptyAndOpen", "was so when it read the tail, if it returns true.")
	method.NoSplit = true
	return method.Body(Let(at, a.head.Read()), Return(a.tail.Read().Is(at)))
}

// holds stands in for Len, which an eviction between its two reads makes one short.
func (a openEmitter) holds() Stmt {
	return holdsMethod(a.Given).Body(
		Note("The head is read first, so this errs towards yes."),
		Let(List(oldest, end), List(a.head.Read(), a.unclosed(a.tail.Read()))),
		a.countEvictorsItem(),
		Return(end.AtLeast(oldest.Plus(a.track.span())).Or(a.track.distance(oldest, end).AtLeast(N.As(Uint64)))),
	)
}

func (a openEmitter) countEvictorsItem() Stmt {
	return When(a.Evicts(), If(has(end, a.evictingBit), end.Set(a.track.next(a.plain(end))).Why("its item is as good as in")))
}

func (a openEmitter) length() Steps {
	return Steps{
		Note("The tail is read first, so the bag held at least this many when the head was read."),
		Let(List(end, oldest), List(a.unclosed(a.tail.Read()), a.head.Read())),
		a.countEvictorsItem(),
		If(end.AtMost(oldest), Return(Zero)),
		When(a.Evicts(), If(end.Above(oldest.Plus(a.track.span())), Return(a.Cap.Expr))),
		Return(a.track.distance(oldest, end).As(Int)),
	}
}
