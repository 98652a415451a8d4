package templates

import "math/bits"

const (
	usualBlock   = 256
	largestBlock = 4096
)

// memoryBound is what a bag with the default block stays within. docs/performance.md states it.
func memoryBound(capacity, consumers, size int64) int64 {
	return capacity*(size+12)*5/4 + (consumers+4)*(8<<10+size)
}

// blockSize is the spec's. Or else it is large enough to spread the cost of opening a block, which
// grows with the consumers, and small enough for the memory bound.
func (e *emitter) blockSize(cellSize int64) int {
	if e.Block != 0 {
		return e.Block
	}
	capacity, consumers := int64(e.Capacity), int64(e.Consumers)
	bytesWith := func(size int64) int64 {
		const blockOverhead, handleOverhead = 2*128 + 24, 256
		blocks := (capacity+size-1)/size + 1 + consumers + 2
		return blocks*(size*(cellSize+4)+blockOverhead) + (consumers+6)*handleOverhead
	}
	size := powerOfTwoWithin(min(max(usualBlock, capacity/64, 8*consumers), largestBlock))
	for size > 1 && bytesWith(size) > memoryBound(capacity, consumers, sizeOf(e.element)) && bytesWith(size/2) < bytesWith(size) {
		size /= 2
	}
	return int(size)
}

// segmentSize is the spec's block, or else fills about 4 KiB with cells.
func (e *emitter) segmentSize(cellSize int64) int {
	if e.Block != 0 {
		return e.Block
	}
	return int(powerOfTwoWithin(max(4096/max(cellSize, 8), 1)))
}

func powerOfTwoWithin(n int64) int64 { return 1 << (bits.Len64(uint64(n)) - 1) }
