// Package plan says what is to be built: a checked bag, the algorithm that it gets, and what that
// algorithm guarantees. Everything else reads it, and it imports nothing of baggen's.
package plan

// A Spec holds the keys that decide a bag's code. New checks it.
type Spec struct {
	Kind        Kind
	Family      Family
	Capacity    int  // or Unbounded, or Runtime
	PerProducer bool // each producer has Capacity to itself
	Producers   int  // or Any
	Consumers   int  // or Any
	Primitive   Primitive
	Block       int   // slots per block; 0 picks the default
	CacheLine   int   // bytes of padding; may be 0
	NoSpin      bool  // no call idles to gain speed
	Compact     bool  // nothing is there only for speed
	Spin        bool  // calls pace themselves even so
	Grow        bool  // memory follows the contents, and Capacity is only a limit
	Unordered   bool  // items may leave in any order
	CutFrom     int   // if Capacity has been cut down for the checker, the real one, which picks the algorithm
	Listed      Calls // 0 for the default calls, or else EveryCall, or those to generate
}

// The capacities that are not numbers.
const (
	Unbounded = -1 // an Insert never finds the bag full
	Runtime   = -2 // the constructor takes it
)

// Any is the Producers or Consumers of a side that has no handles.
const Any = -1

// MaxCapacity is the largest number that a capacity can be.
const MaxCapacity = 1 << 24

// LeastShare is the capacity that a shard needs to pay. With less, calls spend their time going from one to another.
const LeastShare = 32

// UsualCacheLine is the default of a spec that is not compact.
const UsualCacheLine = 128

// A Kind says whether items pass through the type, or live inside it.
type Kind string

// The kinds, as a spec spells them.
const (
	KindBag  Kind = "bag"
	KindPool Kind = "pool"
)

// A Family is the value of the algorithm key. The other keys pick one Algorithm from it.
type Family string

// The families, as a spec spells them.
const (
	FamilyAuto      Family = "auto"
	FamilyEllenSela Family = "ellen-sela"
	FamilyWaitFree  Family = "wait-free"
)

// A Primitive is the atomic instruction that claims an item.
type Primitive string

// The primitives, as a spec spells them.
const (
	TestAndSet Primitive = "test-and-set"
	FetchAdd   Primitive = "fetch-add"
	CAS        Primitive = "cas"
)

// A Key is one that can be in a Conflict, as a spec file spells it.
type Key string

// The keys.
const (
	KeyKind                Key = "kind"
	KeyAlgorithm           Key = "algorithm"
	KeyCapacity            Key = "capacity"
	KeyCapacityPerProducer Key = "capacity_per_producer"
	KeyProducers           Key = "producers"
	KeyConsumers           Key = "consumers"
	KeyPrimitive           Key = "primitive"
	KeyBlock               Key = "block"
	KeyCacheLine           Key = "cache_line"
	KeyGrow                Key = "grow"
	KeyMethods             Key = "methods"
	KeyTypeParameters      Key = "type_parameters"
)

// IsPool reports whether the objects live inside the type.
func (s Spec) IsPool() bool { return s.Kind == KindPool }

// Bounded reports whether an Insert can fail.
func (s Spec) Bounded() bool { return s.Capacity != Unbounded }

// AtRuntime reports whether the constructor takes the capacity.
func (s Spec) AtRuntime() bool { return s.Capacity == Runtime }

// Grows reports whether the bag is made of segments, as it is by default where nothing else could be unbounded.
func (s Spec) Grows() bool {
	return !s.IsPool() && (s.Grow || !s.Bounded() && (s.Producers == Any || s.Consumers == Any))
}

// TotalCapacity is that of all lanes together.
func (s Spec) TotalCapacity() int {
	if s.PerProducer {
		return s.Capacity * s.Producers
	}
	return s.Capacity
}

// Paces reports whether calls pause to keep out of each other's way.
func (s Spec) Paces() bool { return !s.NoSpin && (!s.Compact || s.Spin) }

func (s Spec) fromPaper() bool { return s.Family == FamilyEllenSela || s.Family == FamilyWaitFree }
