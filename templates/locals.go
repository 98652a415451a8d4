package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// Locals and fields that mean the same in every emitter that uses them.
var (
	b = Name("b") // the bag or pool
	s = Name("s") // a handle's state
	p = Name("p") // a producer
	c = Name("c") // a consumer

	x   = Name("x") // an item
	xs  = Name("xs")
	dst = Name("dst")
	n   = Name("n") // a count of items
	i   = Name("i")
	ok  = Name("ok")
	err = Name("err")
	ctx = Name("ctx")

	m     = Name("m")  // the paper's name for the newest location
	at    = Name("at") // a position
	step  = Name("step")
	cell  = Name("cell")
	entry = Name("entry")
	link  = Name("link")
	seen  = Name("seen") // what a Done register held before a scan

	position = s.Dot("position")
	limit    = s.Dot("limit")
)

var (
	withBag = Let(b, s.Dot("bag"))
	yield   = Std("runtime", "Gosched").Call()
)
