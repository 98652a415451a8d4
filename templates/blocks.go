package templates

import (
	"math/bits"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// blocksEmitter writes the default algorithm: Figure 5's items, test&set flags and hazards, with
// hazards that guard whole blocks and items that are taken in order. See docs/algorithms.md.
//
// The items live in a store, which one producer fills and each consumer reads through a cursor.
type blocksEmitter struct {
	*emitter
	pacing
	room, blockSize, directorySize, spares, blockCount, indexBits Const
	cell, block, store, cursor                                    TypeDecl

	// compact puts each taken flag in its cell. In a small bag the two ends are never far apart, and a
	// line of flags is only one more to fetch.
	compact bool

	ownStore Expr                     // that of the producer s
	cursorOf func(consumer Expr) Expr // into that store
	publish  Stmt                     // what must follow the raising of a ready flag
}

const (
	largestCompact = 16
	takenDoc       = "taken is written by consumers. A block's set flags are always a prefix."
)

// Locals and fields of the blocks algorithm.
var (
	store  = Name("store")
	block  = Name("block")
	index  = Name("index")
	number = Name("number")
)

func blocks(e *emitter) core {
	a := newBlocksEmitter(e, e.capacity)
	a.ownStore, a.cursorOf = s.Dot("bag").Dot("store"), func(consumer Expr) Expr { return consumer }
	c := a.core("blocks", Field{Name: "store", Type: a.store.Type})
	c.consumer = []Field{{Type: a.cursor.Type}, a.field()}
	c.take, c.takeMany, c.helpers = a.take(), a.takeMany(), append(c.helpers, a.pacedSearch())
	c.length = a.metered(Return(meter.Do("count", b.Dot("store").Addr())))
	return c
}

// core is all but the consumers' calls and Len.
func (a blocksEmitter) core(name string, stores Field) core {
	return core{
		promises: promises{
			Traits: Traits{
				Guarantees:      Guarantees{Algorithm: name, Progress: "Insert is wait-free and Take is lock-free", Strong: true, OldestFirst: true},
				Block:           a.blockSize.Value,
				ItemsUntilReuse: (a.directorySize.Value+1)*a.blockSize.Value + 1,
			},
			basis: derivedBasis(name),
		},
		consts:     append([]Const{a.blockSize, a.directorySize, a.spares, a.blockCount, a.indexBits}, a.consts()...),
		types:      Steps{a.cell, a.block, a.store, a.cursor, a.declarations()},
		producer:   a.producerFields(),
		shared:     []group{a.meterFields(), {stores}},
		insert:     a.insert(),
		insertMany: a.insertMany(),
		inline:     true,
		helpers: Steps{
			a.insertSlowly(If(Not(s.Do("findRoom", One)), returnFull), a.fillCell()),
			a.findRoom(), a.hasAmpleRoom(), a.isTaken(), a.openBlock(), a.recycle(),
			a.search(), a.pinNext(), a.skipTaken(), a.skipBlocks(), a.count(),
		},
		work: 12 + 2*a.Consumers/a.blockSize.Value,
	}
}

func newBlocksEmitter(e *emitter, room Const) blocksEmitter {
	a := blocksEmitter{emitter: e, pacing: e.newPacing(room.Value), room: room, cell: e.cellType()}
	if a.compact = e.realCapacity() <= largestCompact; a.compact {
		a.cell = e.cellType(Field{Name: "taken", Type: Uint32, Doc: takenDoc})
	}
	size := e.blockSize(sizeOf(a.cell.Type))
	directory := (room.Value+size-1)/size + 1
	spares := e.Consumers + 2
	a.blockSize = e.constant("BlockSize", size, "cells in a block")
	a.directorySize = e.constant("DirectorySize", directory, "the most blocks that the items can span")
	a.spares = e.constant("Spares", spares, "blocks outside the directory: one more than the consumers and Len can pin")
	a.blockCount = e.constant("Blocks", directory+spares, "the directory's and the spares")
	a.indexBits = e.constant("IndexBits", bits.Len(uint(directory+spares-1)), "low bits of a directory entry, which name its block")

	groups := []group{{{Name: "cells", Type: ArrayOf(a.blockSize, a.cell.Type)}}}
	if !a.compact {
		groups = append(groups, group{{Name: "taken", Type: ArrayOf(a.blockSize, Uint32), Doc: takenDoc}})
	}
	a.block = e.paddedStruct(e.private("Block"), "holds the items of consecutive positions.", groups...)
	a.store = e.paddedStruct(e.private("Store"), "holds the items of one producer.",
		group{{Name: "directory", Type: ArrayOf(a.directorySize, AtomicUint64), Doc: "directory says where the newest blocks are. " +
			"Block number N has entry N % size, which holds the lap N / size + 1 above the block's index. Only the producer writes it."}},
		group{{Name: "blocks", Type: ArrayOf(a.blockCount, a.block.Type)}},
	)
	a.cursor = a.cursorType()
	return a
}

func (e *emitter) cellType(more ...Field) TypeDecl {
	return Declare(e.private("Cell"), "is its producer's until ready is raised. Then its item goes to whoever wins its taken flag.",
		e.itemAfter(append([]Field{{Name: "ready", Type: Uint32}}, more...)...))
}

func (a blocksEmitter) directory(number Expr) register {
	return register{store.Dot("directory").At(number.Mod(a.directorySize.Expr))}
}

func (a blocksEmitter) lapOf(number Expr) Expr { return number.Over(a.directorySize.Expr).Plus(One) }

func (a blocksEmitter) lapIn(entry Expr) Expr { return entry.ShiftRight(a.indexBits.Expr) }

func (a blocksEmitter) indexIn(entry Expr) Expr {
	return entry.Mod(One.ShiftLeft(a.indexBits.Expr))
}

func (a blocksEmitter) blockAt(index Expr) Expr { return store.Dot("blocks").At(index) }

func (a blocksEmitter) taken(block, i Expr) testAndSet {
	return a.testAndSet(either(a.compact, block.Dot("cells").At(i).Dot("taken"), block.Dot("taken").At(i)))
}
