package blocks

import (
	"math/bits"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
	"github.com/baggen-go/baggen/templates/internal/pacing"
)

// blocksEmitter writes the default algorithm: Figure 5's items, test&set flags and hazards, with
// hazards that guard whole blocks and items that are taken in order.
//
// The items live in a store, which one producer fills and each consumer reads through a cursor.
type blocksEmitter struct {
	Given
	pacer                                                         pacing.HandlePacer
	room, blockSize, directorySize, spares, blockCount, indexBits Const
	cell, block, store, cursor                                    TypeDecl

	// takenInCell puts each taken flag in its cell. In a small bag the two ends are never far apart, and a
	// line of flags is only one more to fetch.
	takenInCell bool

	ownStore Expr                     // that of the producer s
	cursorOf func(consumer Expr) Expr // into that store
	publish  Stmt                     // what must follow the raising of a ready flag
}

const (
	largestSmall = 16
	takenDoc     = "taken is written by consumers. A block's set flags are always a prefix."
)

const invariants = "- Positions count a producer's items. A block has the cells of consecutive ones, and the directory says which block has which.\n" +
	"- An Insert publishes its item by raising the cell's ready flag, and a Take claims it by winning the taken flag. Items are taken in order.\n" +
	"- So the oldest item's taken flag says whether the store is full, and the next cell's ready flag whether it is empty.\n" +
	"- A consumer may stall just before it tries a flag. So it first pins the block, by naming it in its hazard.\n" +
	"- The producer clears no pinned block. It has more spares than can be pinned, so it never waits."

// Locals and fields of the blocks algorithm.
var (
	store  = Name("store")
	cell   = Name("cell")
	entry  = Name("entry")
	at     = Name("at")
	step   = Name("step")
	i      = Name("i")
	block  = Name("block")
	index  = Name("index")
	number = Name("number")

	position = S.Dot("position")
	limit    = S.Dot("limit")
	freed    = S.Dot("freed")
)

// Blocks is the bag of one producer and several consumers.
func Blocks(g Given) Core {
	a := newBlocksEmitter(g, g.Cap)
	a.ownStore, a.cursorOf = S.Dot("bag").Dot("store"), func(consumer Expr) Expr { return consumer }
	c := a.core(Field{Name: "store", Type: a.store.Type})
	c.Invariants += "\n- Each call takes effect at its step on that flag."
	c.Consumer = append([]Field{{Name: a.cursor.Name, Type: a.cursor.Type, Embedded: true}}, a.pacer.Fields()...)
	c.HasItem = new(S.Do("peek", B.Dot("store").Addr()))
	c.Take, c.TakeSlowly, c.TakeMany = a.take(), a.pacedSearch(), a.takeMany()
	c.Length = a.metered(Return(meter.Do("count", B.Dot("store").Addr())))
	return c
}

// core is all but the consumers' calls and Len.
func (a blocksEmitter) core(stores Field) Core {
	return Core{
		Traits: Traits{
			Block:           a.blockSize.Value,
			ItemsUntilReuse: (a.directorySize.Value+1)*a.blockSize.Value + 1,
			Basis:           DerivedBasis(a.Algorithm),
			Invariants:      invariants,
		},
		Consts:       append([]Const{a.blockSize, a.directorySize, a.spares, a.blockCount, a.indexBits}, a.pacer.Consts()...),
		Types:        Steps{a.cell, a.block, a.store, a.cursor, a.pacer.Declarations()},
		Producer:     a.producerFields(),
		Shared:       append(a.meterFields(), Group{stores}),
		Insert:       a.insert(),
		InsertMany:   a.insertMany(),
		HasRoom:      new(S.Do(a.roomTest(), a.wanting(One)...)),
		InsertSlowly: Steps{If(Not(S.Do("findRoom", a.wanting(One)...)), ReturnFull), a.fillCell()},
		InlineInsert: true, InlineTake: true,
		Helpers: Steps{
			a.findRoom(), a.lookForRoom(), a.isTaken(), a.openBlock(), a.recycle(),
			a.search(), a.peek(), a.pinNext(), a.skipTaken(), a.skipBlocks(), a.count(),
		},
		Work: 12 + 2*a.Consumers/a.blockSize.Value,
	}
}

func newBlocksEmitter(g Given, room Const) blocksEmitter {
	a := blocksEmitter{Given: g, pacer: pacing.ForHandles(g.Subject, room.Value), room: room, cell: g.ReadyCell()}
	if a.takenInCell = g.RealCapacity <= largestSmall || g.Compact; a.takenInCell {
		a.cell = g.ReadyCell(Field{Name: "taken", Type: Uint32, Doc: takenDoc})
	}
	size := blockSize(g, SizeOf(a.cell.Type))
	directory := (room.Value+size-1)/size + 1
	spares := g.Consumers + Either(g.Has(plan.Len), 2, 1)
	a.blockSize = g.Constant("BlockSize", size, "cells in a block")
	a.directorySize = g.Constant("DirectorySize", directory, "the most blocks that the items can span")
	a.spares = g.Constant("Spares", spares, "blocks outside the directory: one more than can be pinned")
	a.blockCount = g.Constant("Blocks", directory+spares, "the directory's and the spares")
	a.indexBits = g.Constant("IndexBits", bits.Len(uint(directory+spares-1)), "low bits of a directory entry, which name its block")

	groups := []Group{{{Name: "cells", Type: ArrayOf(a.blockSize, a.cell.Type)}}}
	if !a.takenInCell {
		groups = append(groups, Group{{Name: "taken", Type: ArrayOf(a.blockSize, Uint32), Doc: takenDoc}})
	}
	a.block = g.PaddedStruct(g.Private("Block"), "holds the items of consecutive positions.", groups...)
	a.store = g.PaddedStruct(g.Private("Store"), "holds the items of one producer.",
		Group{{Name: "directory", Type: ArrayOf(a.directorySize, AtomicUint64), Doc: "directory says where the newest blocks are. " +
			"Block number N has entry N % size, which holds N / size + 1 in its high bits and the block's index in its low ones. Only the producer writes it."}},
		Group{{Name: "blocks", Type: ArrayOf(a.blockCount, a.block.Type)}},
	)
	a.cursor = a.cursorType()
	return a
}

func (a blocksEmitter) directory(number Expr) Register {
	return Register(store.Dot("directory").At(number.Mod(a.directorySize.Expr)))
}

func (a blocksEmitter) lapOf(number Expr) Expr { return number.Over(a.directorySize.Expr).Plus(One) }

func (a blocksEmitter) lapIn(entry Expr) Expr { return entry.ShiftRight(a.indexBits.Expr) }

func (a blocksEmitter) indexIn(entry Expr) Expr {
	return entry.Mod(One.ShiftLeft(a.indexBits.Expr))
}

func (a blocksEmitter) blockAt(index Expr) Expr { return store.Dot("blocks").At(index) }

func (a blocksEmitter) taken(block, i Expr) TestAndSet {
	return a.TestAndSet(Either(a.takenInCell, block.Dot("cells").At(i).Dot("taken"), block.Dot("taken").At(i)))
}
