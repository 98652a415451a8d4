package plan

// Guarantees are what an algorithm promises, beyond being linearizable and free of races.
type Guarantees struct {
	Insert, Take Progress // of a pool: Put and Get
	Strong       bool     // strongly linearizable
	Order        Order
	ReadyCounts  bool // Ready(n) does not fire before there are n items
	Proof        Proof
}

// IsLockFree reports that no stalled call can hold up another.
func (g Guarantees) IsLockFree() bool { return min(g.Insert, g.Take) >= LockFree }

// HasWaitFreeCall reports that an Insert or a Take ends within a bounded number of steps.
func (g Guarantees) HasWaitFreeCall() bool { return max(g.Insert, g.Take) == WaitFree }

// Progress is what a stalled goroutine can do to a call. Each value implies those before it.
type Progress uint8

// The kinds of progress.
const (
	MayWait Progress = iota
	LockFree
	WaitFree
)

// An Order says which item a Take returns. Each value implies those before it.
type Order uint8

// The orders.
const (
	AnyOrder      Order = iota
	ProducerOrder       // each producer's oldest first
	OneOrder            // oldest first across producers too
)

// A Proof is what the paper proves of an algorithm.
type Proof uint8

// The proofs.
const (
	Unproved Proof = iota
	Proved
	ProvedForInfiniteArrays // which are linked segments here
	ProvedWithOneRegister   // for the set Allocated, which is a bitmap here
)
