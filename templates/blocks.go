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
	room, blockSize, directorySize, spares, blockCount, indexBits Const
	cell, block, store, cursor                                    TypeDecl

	ownStore Expr                     // that of the producer s
	cursorOf func(consumer Expr) Expr // into that store
	publish  Stmt                     // what must follow the raising of a ready flag
}

// Locals and fields of the blocks algorithm.
var (
	store    = Name("store")
	position = s.Dot("position")
	block    = Name("block")
	cell     = Name("cell")
	entry    = Name("entry")
	index    = Name("index")
	number   = Name("number")
	step     = Name("step")
)

func blocks(e *emitter) core {
	a := newBlocksEmitter(e, e.capacity)
	a.ownStore, a.cursorOf = s.Dot("bag").Dot("store"), func(consumer Expr) Expr { return consumer }
	c := a.core("blocks", Field{Name: "store", Type: a.store.Type})
	c.consumer = []Field{{Type: a.cursor.Type}}
	c.take, c.takeMany = a.take(), a.takeMany()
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
		consts:     []Const{a.blockSize, a.directorySize, a.spares, a.blockCount, a.indexBits},
		types:      Steps{a.cell, a.block, a.store, a.cursor},
		producer:   a.producerFields(),
		shared:     []group{a.meterFields(), {stores}},
		insert:     a.insert(),
		insertMany: a.insertMany(),
		helpers: Steps{
			a.makeRoom(), a.isTaken(), a.openBlock(), a.recycle(),
			a.search(), a.pinNext(), a.skipTaken(), a.skipBlocks(), a.count(),
		},
		work: 12 + 2*a.Consumers/a.blockSize.Value,
	}
}

func newBlocksEmitter(e *emitter, room Const) blocksEmitter {
	a := blocksEmitter{emitter: e, room: room, cell: e.cellType()}
	size := e.blockSize(a.cell)
	directory := (room.Value+size-1)/size + 1
	spares := e.Consumers + 2
	a.blockSize = e.constant("BlockSize", size, "cells in a block")
	a.directorySize = e.constant("DirectorySize", directory, "the most blocks that the items can span")
	a.spares = e.constant("Spares", spares, "blocks outside the directory: one more than the consumers and Len can pin")
	a.blockCount = e.constant("Blocks", directory+spares, "the directory's and the spares")
	a.indexBits = e.constant("IndexBits", bits.Len(uint(directory+spares-1)), "low bits of a directory entry, which name its block")

	a.block = e.paddedStruct(e.private("Block"), "holds the items of consecutive positions.",
		group{{Name: "cells", Type: ArrayOf(a.blockSize, a.cell.Type)}},
		group{{Name: "taken", Type: ArrayOf(a.blockSize, Uint32), Doc: "taken is written by consumers. Its set flags are always a prefix."}},
	)
	a.store = e.paddedStruct(e.private("Store"), "holds the items of one producer.",
		group{{Name: "directory", Type: ArrayOf(a.directorySize, AtomicUint64), Doc: "directory says where the newest blocks are. " +
			"Block number N has entry N % size, which holds the lap N / size + 1 above the block's index. Only the producer writes it."}},
		group{{Name: "blocks", Type: ArrayOf(a.blockCount, a.block.Type)}},
	)
	a.cursor = a.cursorType()
	return a
}

func (e *emitter) cellType() TypeDecl {
	return Declare(e.private("Cell"), "is its producer's until ready is raised. Then its item goes to whoever wins its taken flag.",
		StructOf(Field{Name: "item", Type: e.element}, Field{Name: "ready", Type: Uint32}))
}

// blockSize is the spec's, or else fills about 4 KiB with cells. Tiny cells count as 8 bytes, or
// their taken flags would outgrow the memory bound.
func (e *emitter) blockSize(cell TypeDecl) int {
	if e.Block != 0 {
		return e.Block
	}
	cells := max(4096/max(sizeOf(cell.Type), 8), 1)
	return 1 << (bits.Len64(uint64(cells)) - 1)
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
	return a.testAndSet(block.Dot("taken").At(i))
}
