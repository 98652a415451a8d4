package vm

import (
	"errors"
	"fmt"
	"go/token"
	"maps"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// MaxThreads is how many threads a machine can run.
const MaxThreads = 16

const (
	// lapsInStep ends a step that loops without touching anything shared, so that it shows as a cycle.
	lapsInStep = 5000
	setupWork  = 50_000_000
)

// A Machine runs the threads of one scenario.
//
// A step of a thread makes at most one synchronizing access to memory that another thread uses. It
// then runs on, up to the next such access or the end of its operation. Running on hides no behaviour
// of a race-free program, and races are found from the plain accesses that each step leaves pending.
type Machine struct {
	*program
	heap
	sharing
	globals map[*ssa.Global]word
	spawned [][]word
	started bool // setup is over
	punned  bool // a pointer in memory has been cast to another type

	script script
	worlds []world
	world  int

	// Work counts the instructions executed.
	Work int

	loaded snapshot
	saver  saver

	// The step in progress.
	thread       int
	frames       []frame
	frame        *frame
	stack        []word
	registers    []word
	gathered     []word
	executed     int
	laps         int
	stopped      bool
	synchronized bool
	choice       int
	assumptions  []assumption
	notes        []note
	output       []byte
	event        event
	outcome      Outcome
}

// An Outcome is what one step did.
type Outcome struct {
	Blocked  bool // nothing: the thread waits on a lock or a channel
	Called   bool // it began the operation Op
	Returned bool // it ended its operation, with Result
	Op       int
	Result   string
	Panic    string // it panicked, with this message and position
	Choices  int    // how many ways the step could have gone, if more than one
}

// New loads the files as one package, runs its MainFunc, and stops each thread before its first
// operation. It returns the machine and that first state.
func New(files ...File) (m *Machine, start []byte, err error) {
	p, err := load(files)
	if err != nil {
		return nil, nil, err
	}
	m = &Machine{
		program: p, globals: map[*ssa.Global]word{},
		stack: make([]word, stackWords), frames: make([]frame, 0, maxDepth),
	}
	if start, err = m.setUpWorlds(); err != nil {
		return nil, nil, err
	}
	return m, start, nil
}

func (m *Machine) setUp() error {
	for _, name := range slices.Sorted(maps.Keys(m.pkg.Members)) {
		if global, ok := m.pkg.Members[name].(*ssa.Global); ok {
			allocate := func() { m.globals[global] = m.allocate(m.shapeOf(elementOf(global.Type()))) }
			if err := m.catch(global.Pos(), allocate); err != nil {
				return err
			}
		}
	}
	for _, name := range []string{"init", MainFunc} {
		if err := m.runAlone([]word{word(m.functionOf(m.pkg.Func(name)).id + 1), 0}); err != nil {
			return err
		}
	}
	for _, closure := range m.spawned {
		if err := m.runAlone(closure); err != nil {
			return err
		}
		var t thread
		m.suspend(&t)
		m.loaded.threads = append(m.loaded.threads, t)
	}
	return nil
}

func (m *Machine) runAlone(closure []word) error {
	m.begin(0, 0)
	m.executed = 1 // not at the start of an operation
	err := m.catch(token.NoPos, func() {
		m.enterValue(closure, nil, nil)
		m.run()
	})
	if err == nil && m.outcome.Panic != "" {
		return errors.New(m.outcome.Panic)
	}
	return err
}

func (m *Machine) begin(thread, choice int) {
	m.thread, m.choice, m.outcome, m.event = thread, choice, Outcome{}, event{}
	m.frames, m.output = m.frames[:0], m.output[:0]
	m.executed, m.laps, m.stopped, m.synchronized = 0, 0, false, false
}

func (m *Machine) run() {
	for !m.stopped {
		in := m.frame.function.code[m.frame.pc]
		m.frame.pc++
		m.executed++
		in.ran = true
		in.run(m)
	}
	m.Work += m.executed
}

func (m *Machine) current() *instruction { return m.frame.function.code[max(m.frame.pc-1, 0)] }

// catch turns the interpreter's panics into an error, or into the outcome of the step.
func (m *Machine) catch(at token.Pos, run func()) (err error) {
	defer func() {
		problem := recover()
		if problem == nil {
			return
		}
		position := m.fset.Position(at)
		for _, f := range m.frames {
			if p := m.position(f.function.code[max(f.pc-1, 0)]); p.IsValid() && p.Filename != syncFile {
				position = p
			}
		}
		if message, ok := problem.(crash); ok && m.recovers && m.hasDeferredCalls() {
			problem = unsupported("a panic that a deferred call may recover from: " + message)
		}
		if message, ok := problem.(crash); ok {
			m.outcome.Panic = fmt.Sprintf("%s: panic: %s", position, message)
		} else {
			// A failure of the interpreter itself ends here too.
			err = fmt.Errorf("%s: the checker cannot run %v", position, problem)
		}
	}()
	run()
	return nil
}

// Threads is how many threads the scenario has.
func (m *Machine) Threads() int { return len(m.loaded.threads) }

// Finished reports whether a thread of the loaded state has nothing left to do.
func (m *Machine) Finished(thread int) bool { return len(m.loaded.threads[thread].frames) == 0 }

// Step moves a thread on from the loaded state, which stays loaded. Unless the thread is blocked or
// panics, it returns the next state, in a buffer that the next Step reuses. If the step can go several
// ways, choice picks one, modulo their number.
func (m *Machine) Step(thread, choice int) (next []byte, outcome Outcome, err error) {
	m.begin(thread, choice)
	if m.notes = nil; m.loaded.undecided {
		next = m.pickWorld()
		return next, m.outcome, nil
	}
	m.restore()
	from := &m.loaded.threads[thread]
	m.resume(from)
	m.accesses = append(m.accesses[:0], from.pending...)

	err = m.catch(token.NoPos, m.run)
	if !m.synchronized {
		m.foresee()
	} else if m.outcome.Panic != "" {
		m.foreseeRacesBeforePanic()
	}
	if err != nil || m.outcome.Blocked || m.outcome.Panic != "" {
		return nil, m.outcome, err
	}
	threads := append(m.saver.threads[:0], m.loaded.threads...)
	m.suspend(&m.saver.moved)
	m.saver.moved.pending = tidy(m.accesses)
	threads[thread], m.saver.threads = m.saver.moved, threads
	return m.save(threads), m.outcome, nil
}

// pause ends the step before the current instruction.
func (m *Machine) pause() {
	m.frame.pc--
	m.stopped = true
}

// block pauses at an instruction that cannot run yet.
func (m *Machine) block() {
	if !m.started {
		panic(unsupported("a wait that nothing can end"))
	}
	if m.outcome.Blocked = m.executed == 1; m.outcome.Blocked {
		m.event = event{access: access{site: m.current().id}, operation: "waits"}
	}
	m.pause()
}

func (m *Machine) countLap() {
	m.laps++
	if !m.started && m.executed > setupWork {
		panic(unsupported("a loop this long before the threads start"))
	}
	m.stopped = m.started && m.laps > lapsInStep
}
