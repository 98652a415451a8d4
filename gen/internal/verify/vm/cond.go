package vm

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// A Cond is as the runtime has it. Wait draws a ticket before it unlocks, and a Signal calls the oldest ticket
// that is still waiting, or else is lost.
const condSource = `
func baggenTicket(*baggenSync.Cond) int { return 0 }
func baggenAwait(*baggenSync.Cond, int) {}
func baggenWait(c *baggenSync.Cond) {
	ticket := baggenTicket(c)
	c.L.Unlock()
	baggenAwait(c, ticket)
	c.L.Lock()
}`

// tickets are a Cond's counts, which share one word.
type tickets struct{ drawn, called, held word }

const ticketBits = 16

func ticketsIn(w word) tickets {
	const mask = 1<<ticketBits - 1
	return tickets{w & mask, w >> ticketBits & mask, w >> (2 * ticketBits)}
}

// pack starts again from 0 once nobody holds a ticket, so that past waits do not tell states apart.
func (t tickets) pack() word {
	if t.held == 0 {
		return 0
	}
	if t.drawn == 1<<ticketBits {
		panic(unsupported("this many waits on a Cond that is never idle"))
	}
	return t.drawn | t.called<<ticketBits | t.held<<(2*ticketBits)
}

func (m *Machine) condIntrinsic(f *ssa.Function) intrinsic {
	switch f.String() {
	case "(*sync.Cond).Wait":
		return func(m *Machine, args, _ []word) { m.enter(m.functionOf(m.pkg.Func("baggenWait")), args, 0, nil) }
	case "(*sync.Cond).Signal":
		return m.onTickets(f.Signature.Recv(), "Signal", func(t *tickets) { t.called = min(t.called+1, t.drawn) })
	case "(*sync.Cond).Broadcast":
		return m.onTickets(f.Signature.Recv(), "Broadcast", func(t *tickets) { t.called = t.drawn })
	case "checked.baggenTicket":
		return m.onTickets(f.Signature.Params().At(0), "Wait begins on", func(t *tickets) { t.drawn, t.held = t.drawn+1, t.held+1 })
	case "checked.baggenAwait":
		return m.awaitTicket(f.Signature.Params().At(0))
	}
	return nil
}

func (m *Machine) ticketsOffset(cond *types.Var) word {
	fields := elementOf(cond.Type()).Underlying().(*types.Struct)
	index := slices.IndexFunc(slices.Collect(fields.Fields()), func(field *types.Var) bool { return field.Name() == "notify" })
	return word(m.partOffset(fields, index))
}

// onTickets makes one step of a change to them. Its result is the next ticket before that.
func (m *Machine) onTickets(cond *types.Var, name string, change func(*tickets)) intrinsic {
	offset := m.ticketsOffset(cond)
	step := atomically(name, func(at, _ []word) []word {
		t := ticketsIn(at[0])
		next := t.drawn
		change(&t)
		at[0] = t.pack()
		return []word{next}
	})
	return func(m *Machine, args, result []word) { step(m, []word{notNil(args[0]) + offset}, result) }
}

func (m *Machine) awaitTicket(cond *types.Var) intrinsic {
	offset, wake := m.ticketsOffset(cond), m.onTickets(cond, "Wait ends on", func(t *tickets) { t.held-- })
	return func(m *Machine, args, _ []word) {
		address, ticket := args[0]+offset, args[1]
		if ticket < ticketsIn(m.at(address, 1)[0]).called {
			wake(m, args, nil)
			return
		}
		m.isContended(address, 1, atomicWrite) // so that whoever signals learns that it is not alone
		m.block()
	}
}
