package main

// A contender is a family of contenders.tmpl. A bag also names its generated type.
type contender struct{ Name, Family, Type string }

func bag(name, generated string) contender { return contender{name, "bag", generated} }

func pool(name, generated string) contender { return contender{name, "pool", generated} }

var (
	freeList = contender{Name: "channel", Family: "freeList"}
	syncPool = contender{Name: "sync.Pool", Family: "syncPool"}
	mpmc     = contender{Name: "xsync MPMCQueue", Family: "mpmc"}
	channel  = contender{Name: "channel", Family: "channel"}
	mutex    = contender{Name: "mutex ring", Family: "mutex"}
)

// A setting runs each of its workloads, which are in workloads.tmpl, on each of its contenders.
type setting struct {
	Name       string
	Element    string
	Capacity   int
	Workloads  []string
	Contenders []contender
}

var polling = []string{"pair", "burst", "stream1", "stream4"}

var lending = []string{"getPut", "drainRefill", "nearlyOut"}

var settings = []setting{
	{"capacity 1,024", "int", 1024, polling, []contender{bag("baggen", "Ints"), mpmc, channel, mutex}},
	{"waiting", "int", 1024, []string{"wait1", "wait4"}, []contender{bag("baggen", "Ints"), channel}},
	{"batches of 64", "int", 1024, []string{"batch", "batchStream"}, []contender{bag("baggen", "Ints"), channel}},
	{"unbounded", "int", 1024, polling, []contender{bag("baggen", "Unbounded"), channel}},
	{"lanes", "int", 1024, []string{"pair", "fanIn"}, []contender{bag("baggen", "Lanes"), mpmc, channel}},
	{"shared capacity", "int", 1024, []string{"pair", "burst", "fanIn"}, []contender{bag("baggen", "Shared"), mpmc, channel}},
	{"pool of 1,024", "bags.Object", 1024, lending, []contender{pool("baggen", "Pool"), pool("baggen, cas", "PoolCAS"), freeList, syncPool}},
	{"pool of 65,536", "bags.Object", 65536, lending, []contender{pool("baggen", "LargePool"), pool("baggen, cas", "LargePoolCAS"), freeList, syncPool}},
}
