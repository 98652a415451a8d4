package vm

import (
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// A channel is these words, then its buffer. An unbuffered one can only be closed.
const (
	channelCapacity = iota
	channelLength
	channelState
	channelHeader
)

// The states of a channel. Those from timerStopped on are a timer's.
const (
	channelOpen word = iota
	channelClosed
	timerStopped
	timerRunning // its tick can be received at any moment
	timerEndless
)

type channel struct {
	header, buffer []word
	stride         int
}

func (c *compiler) makeChannel(in *ssa.MakeChan, result operand) action {
	size, element := c.operand(in.Size), elementOf(in.Type())
	return func(m *Machine) {
		if int64(m.word(size)) < 0 {
			panic(crash("makechan: size out of range"))
		}
		m.registers[result.at] = m.newChannel(element, m.word(size))
	}
}

func (m *Machine) newChannel(element types.Type, capacity word) (address word) {
	header := types.NewArray(types.Typ[types.Int], channelHeader)
	address = m.allocate(m.shapeOf(tupleOf(header, types.NewArray(element, int64(capacity)))))
	m.at(address, channelHeader)[channelCapacity] = capacity
	return address
}

func (m *Machine) channelAt(address word, stride int) channel {
	header := m.at(address, channelHeader)
	return channel{header, m.at(address+channelHeader, stride*int(header[channelCapacity])), stride}
}

// An exchange is a send or a receive: a statement of its own, or a case of a select.
type exchange struct {
	channel operand
	stride  int
	sends   bool
	value   operand // what is sent, or where the received value goes
	ok      operand // whether a value was received
}

func (c *compiler) newExchange(channel ssa.Value) exchange {
	return exchange{channel: c.operand(channel), stride: c.sizeOf(elementOf(channel.Type()))}
}

func (e exchange) ready(m *Machine) bool {
	if m.word(e.channel) == 0 {
		return false
	}
	header := m.channelAt(m.word(e.channel), e.stride).header
	switch {
	case header[channelState] == channelClosed, header[channelState] == timerRunning:
		return true
	case !e.sends:
		return header[channelLength] > 0
	case header[channelCapacity] == 0:
		panic(unsupported("a send on an unbuffered channel"))
	}
	return header[channelLength] < header[channelCapacity]
}

func (e exchange) perform(m *Machine) {
	ch := m.channelAt(m.word(e.channel), e.stride)
	length := int(ch.header[channelLength])
	switch {
	case e.sends && ch.header[channelState] == channelClosed:
		panic(crash("send on closed channel"))
	case e.sends:
		copy(ch.buffer[length*ch.stride:], m.words(e.value))
		ch.header[channelLength]++
	case length > 0:
		copy(m.words(e.value), ch.buffer)
		copy(m.words(e.ok), []word{1})
		clear(ch.buffer[copy(ch.buffer, ch.buffer[ch.stride:]):])
		ch.header[channelLength]--
	case ch.header[channelState] == timerRunning:
		copy(m.words(e.ok), []word{1})
		ch.header[channelState] = timerStopped
	}
}

// isTick reports whether a ready exchange is with a timer, whose tick a select with a default may come too soon for.
func (e exchange) isTick(m *Machine) bool {
	return m.at(m.word(e.channel), channelHeader)[channelState] >= timerStopped
}

// communicate performs one of the exchanges that are ready. The result starts with its index if indexed.
func communicate(cases []exchange, blocking, indexed bool, result operand) action {
	return func(m *Machine) {
		const byDefault = -1
		var ready []int
		mayDefault := !blocking
		for i, e := range cases {
			if e.ready(m) {
				ready, mayDefault = append(ready, i), mayDefault && e.isTick(m)
			}
		}
		if mayDefault {
			ready = append(ready, byDefault)
		}
		if len(ready) == 0 {
			m.block()
			return
		}
		if len(ready) > 1 && !m.canChoose() {
			return
		}
		if !m.synchronize(access{kind: channelOperation}) {
			return
		}
		clear(m.words(result))
		chosen := ready[m.choose(len(ready))]
		if chosen != byDefault {
			if len(ready) > 1 && !m.started {
				m.notef("a select takes case %d", chosen+1)
			}
			cases[chosen].perform(m)
		}
		if indexed {
			m.registers[result.at] = word(chosen)
		}
	}
}

func (c *compiler) send(in *ssa.Send) action {
	e := c.newExchange(in.Chan)
	e.sends, e.value = true, c.operand(in.X)
	return communicate([]exchange{e}, true, false, operand{})
}

func (c *compiler) receive(in *ssa.UnOp, result operand) action {
	e := c.newExchange(in.X)
	e.value = operand{at: result.at, size: e.stride}
	e.ok = operand{at: result.at + e.stride, size: result.size - e.stride}
	return communicate([]exchange{e}, true, false, result)
}

// selectCase fills a tuple of the index, whether a value was received, and a value for each receive.
func (c *compiler) selectCase(in *ssa.Select, result operand) action {
	var cases []exchange
	next := result.at + 2
	for _, state := range in.States {
		e := c.newExchange(state.Chan)
		if e.sends = state.Dir == types.SendOnly; e.sends {
			e.value = c.operand(state.Send)
		} else {
			e.value, e.ok = operand{at: next, size: e.stride}, operand{at: result.at + 1, size: 1}
			next += e.stride
		}
		cases = append(cases, e)
	}
	return communicate(cases, in.Blocking, true, result)
}

func closeChannel(channel operand) action {
	return func(m *Machine) {
		if !m.synchronize(access{kind: channelOperation}) {
			return
		}
		header := m.at(m.word(channel), channelHeader)
		if header[channelState] == channelClosed {
			panic(crash("close of closed channel"))
		}
		header[channelState] = channelClosed
	}
}
