package vm

import (
	"go/types"
	"math"

	"golang.org/x/tools/go/ssa"
)

// There is no clock. A timer may expire at any moment, unless it is set to Endless.
//
// It is as before Go 1.23: a tick outlasts Stop and Reset, and may still be on its way when they return. Later
// versions only leave some of those schedules out. All of its state is in its channel, which is its first field.

// Endless is the duration of a timer that never expires, so that it cannot hide a lost wake-up.
const Endless = math.MaxInt64

func timerIntrinsic(f *ssa.Function) intrinsic {
	switch f.String() {
	case "time.NewTimer":
		return newTimer(elementOf(f.Signature.Results().At(0).Type()))
	case "(*time.Timer).Stop":
		return func(m *Machine, args, result []word) { m.setTimer(args[0], timerStopped, result) }
	case "(*time.Timer).Reset":
		return func(m *Machine, args, result []word) { m.setTimer(args[0], timerStateFor(args[1]), result) }
	}
	return nil
}

func timerStateFor(duration word) word {
	if duration == Endless {
		return timerEndless
	}
	return timerRunning
}

func newTimer(timer types.Type) intrinsic {
	tick := elementOf(timer.Underlying().(*types.Struct).Field(0).Type())
	return func(m *Machine, args, result []word) {
		ticks := m.newChannel(tick, 1)
		m.at(ticks, channelHeader)[channelState] = timerStateFor(args[0])
		address := m.allocate(m.shapeOf(timer))
		m.at(address, 1)[0] = ticks
		copy(result, []word{address})
	}
}

// setTimer's result is whether the timer had yet to expire.
func (m *Machine) setTimer(timer, state word, result []word) {
	ticks := m.at(notNil(timer), 1)[0]
	if ticks == 0 {
		panic(crash("time: use of an uninitialized Timer"))
	}
	header := m.at(ticks, channelHeader)
	mayHaveExpired := header[channelState] == timerRunning
	if mayHaveExpired && !m.canChoose() || !m.synchronize(access{kind: channelOperation}) {
		return
	}
	wasActive := header[channelState] != timerStopped
	if mayHaveExpired && m.choose(2) == 1 {
		header[channelLength], wasActive = 1, false
	}
	header[channelState] = state
	copy(result, []word{fromBool(wasActive)})
}
