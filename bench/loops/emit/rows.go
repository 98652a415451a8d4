package main

// A contender is a family of contenders.tmpl or pools.tmpl. Ours also name their generated type.
type contender struct {
	Name, Family, Type string
	Only               string // the one workload that it runs, if not all

	// What a generated bag's spec says.
	AnyProducer, AnyConsumer, Runtime, Generic bool
}

func bag(name, generated string) contender {
	return contender{Name: name, Family: "bag", Type: generated}
}
func anyToOne(name, generated string) contender {
	return contender{Name: name, Family: "bag", Type: generated, AnyProducer: true}
}
func anyToAny(name, generated string) contender {
	return contender{Name: name, Family: "bag", Type: generated, AnyProducer: true, AnyConsumer: true}
}
func pool(name, generated string) contender {
	return contender{Name: name, Family: "pool", Type: generated}
}

var (
	floor      = contender{Name: "two locked instructions", Family: "floor", Only: "pair"}
	mpmc       = contender{Name: "xsync MPMCQueue", Family: "mpmc"}
	spsc       = contender{Name: "xsync SPSCQueue", Family: "spsc"}
	umpsc      = contender{Name: "xsync UMPSCQueue", Family: "umpsc"}
	lscq       = contender{Name: "lscq", Family: "lscq"}
	channel    = contender{Name: "channel", Family: "channel"}
	mutex      = contender{Name: "mutex ring", Family: "mutex"}
	condRing   = contender{Name: "mutex ring", Family: "cond"}
	freeList   = contender{Name: "channel", Family: "freeList"}
	objectPool = contender{Name: "sync.Pool", Family: "objectPool"}
	syncPool   = contender{Name: "sync.Pool", Family: "syncPool"}
)

// A setting runs each of its workloads on each of its contenders. Ratios are to the first contender.
type setting struct {
	Table      string
	Name       string
	Element    string
	Capacity   int
	Workloads  []string
	Contenders []contender
}

// against puts a generated bag before its peers.
func against(generated string, peers ...contender) []contender {
	return append([]contender{bag("baggen", generated)}, peers...)
}

func constructed(c contender) contender {
	c.Runtime = true
	return c
}

// forms puts an open ring before those whose specs differ from its own in one way, or in both.
func forms(fixed contender) []contender {
	form := func(name, suffix string, runtime, generic bool) contender {
		c := fixed
		c.Name, c.Type, c.Runtime, c.Generic = name, fixed.Type+suffix, runtime, generic
		return c
	}
	return []contender{
		fixed,
		form("run-time capacity", "Runtime", true, false),
		form("type parameter", "Generic", false, true),
		form("both", "Both", true, true),
	}
}

// trimmed puts a bag before the same with fewer calls, its compact form, both, and a channel.
func trimmed(whole, peer contender) []contender {
	form := func(name, suffix string) contender {
		c := whole
		c.Name, c.Type = name, whole.Type+suffix
		return c
	}
	return []contender{form("default", ""), form("two calls", "Polled"), form("compact", "Compact"), form("both", "Tiny"), peer}
}

// growing puts segments without a limit before the same with one, the open ring and a channel.
func growing(ring contender) []contender {
	form := func(name, suffix string) contender {
		c := ring
		c.Name, c.Type = name, ring.Type+suffix
		return c
	}
	return []contender{form("unbounded", "Unbounded"), form("grow: true", "Growing"), form("open ring", ""), channel}
}

func unordered(suffix string) []contender {
	return []contender{anyToAny("shards", "Shards"+suffix), anyToAny("open ring", "AnyToAny"+suffix), channel}
}

// orCompact is for the workloads that wait.
func orCompact(generated string) []contender {
	return []contender{anyToAny("default", generated), anyToAny("compact", generated+"Compact"), channel}
}

// pools puts a generated pool, without cas and with it, before its peers.
func pools(generated string, peers ...contender) []contender {
	return append([]contender{pool("baggen", generated), pool("with cas", generated+"CAS")}, peers...)
}

var blockSizes = []contender{bag("default", "Small"), bag("block: 1", "SmallBlock1"), bag("block: 256", "SmallBlock256")}

func list(workloads ...string) []string { return workloads }

var (
	polling    = list("pair", "burst", "stream1", "streamN")
	lending    = list("getPut", "drainRefill", "nearlyOut")
	falseFanIn = list("falseEmptyFanIn", "falseFullFanIn")

	toOne = anyToOne("baggen", "AnyToOne")
	toAny = anyToAny("baggen", "AnyToAny")
)

var settings = append([]setting{
	{"waiting", "any to one", "int", 1024, list("waitFunnel"), []contender{toOne, channel, condRing}},
	{"waiting", "any to any", "int", 1024, list("waitFanIn"), []contender{toAny, channel, condRing}},
	{"waiting", "blocks", "int", 1024, list("wait1", "waitN"), against("Ints", channel, condRing)},

	{"blocks", "", "int", 1024, polling, against("Ints", mpmc, channel, mutex, floor)},

	{"shapes", "capacity 64", "int", 64, polling, against("Medium", mpmc, channel)},
	{"shapes", "capacity 8", "int", 8, polling, against("Small", mpmc, channel)},
	{"shapes", "capacity 1,048,576", "int", 1 << 20, polling, against("Huge", mpmc, channel)},
	{"shapes", "a pointer", "*bags.Object", 1024, polling, against("Pointers", mpmc, channel)},
	{"shapes", "a 64-byte struct", "bags.Object", 1024, polling, against("Objects", mpmc, channel)},
	{"shapes", "64 consumers", "int", 1024, list("inTurn"), against("Crowd", mpmc, channel)},

	{"ring", "", "int", 1024, list("pair", "burst", "stream1"), against("Ring", spsc, channel, bag("blocks", "Ints"))},
	{"ring", "capacity 64", "int", 64, list("stream1"), against("RingMedium", spsc, channel, bag("blocks", "Medium"))},

	{"large", "any to any", "bags.Page", 64, list("pair", "fanIn", "waitFanIn"), []contender{anyToAny("baggen", "AnyToAnyPages"), channel, anyToAny("written out", "AnyToAnyLiterals")}},
	{"large", "any to one", "bags.Page", 64, list("pair", "funnel", "waitFunnel"), []contender{anyToOne("baggen", "AnyToOnePages"), channel}},
	{"large", "ring", "bags.Page", 64, list("pair", "stream1", "wait1"), against("RingPages", channel, bag("written out", "RingLiterals"))},
	{"large", "blocks", "bags.Page", 64, list("pair", "streamN", "waitN"), against("Pages", channel)},
	{"large", "index ring", "bags.Page", 64, list("pair", "fanIn", "waitN"), against("IndexPages", channel)},

	{"batches", "blocks", "int", 1024, list("batch", "batchStream"), against("Ints", channel, condRing)},
	{"batches", "ring", "int", 1024, list("batch", "batchStream"), against("Ring", channel, condRing)},
	{"batches", "any to any", "int", 1024, list("batch", "batchStream"), []contender{toAny, channel, condRing}},
	{"batches", "any to one", "int", 1024, list("batch", "batchStream"), []contender{toOne, channel, condRing}},

	{"open", "any to one", "int", 1024, list("pair", "burst", "funnel"), []contender{toOne, mpmc, channel, mutex}},
	{"open", "any to any", "int", 1024, list("pair", "burst", "fanIn"), []contender{toAny, mpmc, channel, mutex}},

	{"forms", "any to one", "int", 1024, list("pair", "burst", "funnel", "batch"), forms(anyToOne("fixed", "AnyToOne"))},
	{"forms", "any to any", "int", 1024, list("pair", "burst", "fanIn"), forms(anyToAny("fixed", "AnyToAny"))},

	{"growing", "any to one", "int", 1024, list("pair", "funnel"), append(growing(toOne), umpsc)},
	{"growing", "any to one", "int", 1024, list("waitFunnel", "batch", "batchStream", "ping-pong"), growing(toOne)},
	{"growing", "any to any", "int", 1024, list("pair", "fanIn", "waitFanIn"), growing(toAny)},
	{"growingBytes", "", "int", 1 << 20, list("bytes", "filledBytes", "drainedBytes"),
		[]contender{anyToOne("baggen", "AnyToOneUnbounded"), anyToOne("compact", "AnyToOneUnboundedCompact"), umpsc, channel}},

	{"unordered", "", "*bags.Object", 1024, list("freeList", "freeListEmpty"), append(unordered("Pointers"), objectPool)},
	{"unordered", "", "int", 1024, list("tree", "fullTree", "pair", "funnel", "fanIn", "waitFanIn", "ping-pong", "batch"), unordered("")},

	{"producers", "index ring", "int", 1024, list("pair", "burst", "fanIn"), against("Index", mpmc, channel, mutex)},
	{"producers", "lanes", "int", 1024, list("pair", "fanIn"), against("Lanes", mpmc, channel)},
	{"producers", "unbounded", "int", 1024, list("pair", "burst", "fanIn"), against("Unbounded", channel, lscq)},

	{"pools", "1,024", "bags.Object", 1024, lending, pools("Pool", freeList, syncPool)},
	{"pools", "1,024", "bags.Object", 1024, list("allOut"), pools("Pool", freeList)},
	{"pools", "65,536", "bags.Object", 65536, lending, pools("LargePool", freeList, syncPool)},
	{"pools", "65,536", "bags.Object", 65536, list("allOut"), pools("LargePool", freeList)},
	{"sharedPools", "1,024", "bags.Object", 1024, list("getPutN"), pools("Pool", freeList, syncPool)},
	{"sharedPools", "32", "bags.Object", 32, list("getPut", "getPutN", "wait4N"), pools("SmallPool", freeList, syncPool)},
	{"sharedPools", "32", "bags.Object", 32, list("afterShortage"), pools("SmallPool", freeList)},

	{"shortage", "8 objects", "bags.Object", 8, list("yielding", "computing", "sleeping"), []contender{freeList, pool("baggen", "FewPool"), pool("with cas", "FewPoolCAS")}},

	{"compact", "any to any", "int", 1024, list("pair", "fanIn"), trimmed(toAny, channel)},
	{"compact", "any to any", "int", 1024, list("waitFanIn", "ping-pong"), orCompact("AnyToAny")},
	{"compact", "8, any to any", "int", 8, list("waitFanIn"), orCompact("AnyToAnySmall")},
	{"compact", "ring", "int", 1024, list("pair", "stream1"), trimmed(bag("", "Ring"), channel)},
	{"compact", "blocks", "int", 1024, list("pair", "streamN"), trimmed(bag("", "Ints"), channel)},
	{"compact", "a pool of 32", "bags.Object", 32, list("getPut", "getPutN"), trimmed(pool("", "SmallPool"), freeList)},

	{"blockSizes", "capacity 8", "int", 8, list("pair", "streamN"), blockSizes},
	{"blockBytes", "capacity 8", "int", 8, list("bytes"), blockSizes},

	{"primitives", "", "int", 1024, list("pair", "streamN"), []contender{bag("test-and-set", "Ints"), bag("fetch-add", "FetchAdd"), bag("cas", "CAS")}},

	{"paper", "capacity 1", "int", 1, list("pair", "streamN"), []contender{bag("blocks", "Single"), bag("ellen-sela", "Figure4"), bag("wait-free", "Figure3"), channel}},
	{"paper", "capacity 64", "int", 64, list("pair", "burst", "streamN"), []contender{bag("blocks", "Medium"), bag("ellen-sela", "Figure5"), channel}},

	{"exactness", "blocks", "int", 64, list("falseEmpty", "falseFull"), against("Medium", mpmc, channel, mutex)},
	{"exactness", "open ring", "int", 64, falseFanIn, []contender{anyToAny("baggen", "AnyToAnyMedium"), mpmc, channel, mutex}},
	{"exactness", "index ring", "int", 64, falseFanIn, against("IndexMedium", mpmc, channel, mutex)},

	{"memory", "capacity 8", "int", 8, list("bytes"), against("Small", mpmc, channel)},
	{"memory", "capacity 1,024", "int", 1024, list("bytes"), against("Ints", mpmc, channel)},
	{"memory", "1,024, one consumer", "int", 1024, list("bytes"), against("Ring", spsc, channel)},
	{"memory", "1,024 64-byte structs", "bags.Object", 1024, list("bytes"), against("Objects", mpmc, channel)},
	{"memory", "capacity 1,048,576", "int", 1 << 20, list("bytes"), against("Huge", mpmc, channel)},
	{"memory", "8, any to any", "int", 8, list("bytes"), []contender{anyToAny("baggen", "AnyToAnySmall"), mpmc, channel}},
	{"memory", "1,024, any to any", "int", 1024, list("bytes"), []contender{toAny, mpmc, channel}},
	{"memory", "1,024, any to one", "int", 1024, list("bytes"), []contender{toOne, mpmc, channel}},
	{"memory", "1,024 at run time, any to any", "int", 1024, list("bytes"), []contender{constructed(anyToAny("baggen", "AnyToAnyRuntime")), mpmc, channel}},
	{"memory", "1,024, index ring", "int", 1024, list("bytes"), against("Index", mpmc, channel)},
}, parkingSettings...)

// Runs lists the contenders of one workload.
func (s setting) Runs(workload string) (contenders []contender) {
	for _, c := range s.Contenders {
		if c.Only == "" || c.Only == workload {
			contenders = append(contenders, c)
		}
	}
	return contenders
}
