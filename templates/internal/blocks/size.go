package blocks

import . "github.com/baggen-go/baggen/templates/internal/core"

const (
	usualBlock   = 256
	largestBlock = 4096
)

// memoryBound is what a bag with the default block stays within. docs/performance.md states it.
func memoryBound(capacity, consumers, size int64) int64 {
	return min(capacity*(size+12)*5/4+(consumers+4)*(8<<10+size), 4*capacity*(size+8)+(consumers+4)*(1<<10+size))
}

// blockSize is the spec's. Or else it is large enough to spread the cost of opening a block, which
// grows with the consumers, and small enough for the memory bound.
func blockSize(g Given, cellSize int64) int {
	if g.Block != 0 {
		return g.Block
	}
	capacity, consumers := int64(g.Capacity), int64(g.Consumers)
	bytesWith := func(size int64) int64 {
		const blockOverhead, handleOverhead = 2*128 + 24, 256
		blocks := (capacity+size-1)/size + 1 + consumers + 2
		return blocks*(size*(cellSize+4)+blockOverhead) + (consumers+6)*handleOverhead
	}
	if g.Compact {
		return smallestBlock(capacity, consumers, cellSize)
	}
	size := PowerOfTwoWithin(min(max(usualBlock, capacity/64, 8*consumers), largestBlock))
	for size > 1 && bytesWith(size) > memoryBound(capacity, consumers, SizeOf(g.Element.Type)) && bytesWith(size/2) < bytesWith(size) {
		size /= 2
	}
	return int(size)
}

// smallestBlock makes the smallest bag. Each block costs a directory entry, and a word of the producer's.
func smallestBlock(capacity, consumers, cellSize int64) int {
	bytesWith := func(size int64) int64 { return ((capacity+size-1)/size + consumers + 3) * (size*cellSize + 16) }
	size := int64(1)
	for bytesWith(2*size) < bytesWith(size) {
		size *= 2
	}
	return int(size)
}
