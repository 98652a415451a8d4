package vm

import (
	"fmt"
	"testing"
)

const twoThreads = `package p
import ("sync"; "sync/atomic")
func baggenSpawn(func()) {}
func baggenCall(int) {}
type link struct { value int; next *link }
var (head atomic.Pointer[link]; lock sync.Mutex; group sync.WaitGroup; once sync.Once; plain int)
func publish() int { head.Store(new(link)); return 0 }
func baggenMain() {
	baggenSpawn(func() { baggenCall(0); %s })
	baggenSpawn(func() { baggenCall(1); %s })
}`

func TestRaces(t *testing.T) {
	const takes = "if l := head.Swap(nil); l != nil { plain = l.value }"
	for name, row := range map[string]struct {
		first, second string
		races         bool
	}{
		"written, then published": {
			"head.Store(&link{value: 1})",
			takes,
			false,
		},
		"on an object that is then garbage": {
			"l := new(link); head.Store(l); l.value = 1",
			takes,
			true,
		},
		"on another field of garbage": {
			"l := new(link); head.Store(l); l.next = nil",
			takes,
			false,
		},
		"on what only garbage leads to": {
			"l := new(link); head.Store(&link{next: l}); l.value = 1",
			"if l := head.Swap(nil); l != nil { plain = l.next.value }",
			true,
		},
		"just before a panic": {
			"l := new(link); head.Store(l); l.value = 1",
			"if l := head.Swap(nil); l != nil { plain = 1 / (l.value - 1) }",
			true,
		},
		"panics under a lock": {
			"lock.Lock(); plain++; panic(0)",
			"lock.Lock(); plain++; panic(0)",
			false,
		},
		"a read that may follow the call beside it": {
			"_ = plain + publish()",
			"if head.Load() != nil { plain = 1 }",
			true,
		},
		"a read before a call": {
			"n := plain; _ = n + publish()",
			"if head.Load() != nil { plain = 1 }",
			false,
		},
		"after a TryLock that failed": {
			"plain = 1; lock.Lock()",
			"if !lock.TryLock() { plain = 2 }",
			true,
		},
		"after a TryLock that did not": {
			"lock.Lock(); plain = 1; lock.Unlock()",
			"if lock.TryLock() { plain = 2 }",
			false,
		},
		"a group that is raised during a Wait": {
			"group.Add(1); group.Done()",
			"group.Wait()",
			true,
		},
		"a group that is raised before a Wait": {
			"group.Add(1); publish(); group.Add(1); group.Add(-2)",
			"if head.Load() != nil { group.Wait() }",
			false,
		},
		"after a Once": {
			"once.Do(func() { plain++ })",
			"once.Do(func() { plain++ }); _ = plain",
			false,
		},
	} {
		if got := searchSource(t, fmt.Sprintf(twoThreads, row.first, row.second)).races; got != row.races {
			t.Errorf("%s: a race was found: %t, want %t", name, got, row.races)
		}
	}
}
