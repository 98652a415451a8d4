package acceptance

import (
	"strings"
	"testing"

	"github.com/baggen-go/baggen/internal/edit"
	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/internal/sandbox"
)

// Up to Go 1.22 a timer's tick lies in a buffer, where Stop and Reset leave it. synctest cannot run with such timers.
func TestTakeBatchWithOldTimers(t *testing.T) {
	t.Parallel()
	module := sandbox.New(t)
	module.Env = []string{"GODEBUG=asynctimerchan=1"}
	module.Generate("name: Bag\nelement: int\ncapacity: 64\nconsumers: 2\ncompact: true\ntests: false\n" + methodsKey("Insert", "TakeBatch"))
	module.Write("timers_test.go", sandbox.Project(t).Read("internal/acceptance/testdata/timers_test.go"))
	module.MustGo("test", "-vet=off")
	if !exhaustive.On() {
		return
	}
	module.Write("bag_gen.go", edit.Apply(t, module.Read("bag_gen.go"), edit.Text("s.timer = nil", "").In("TakeBatch")))
	if out, _ := module.Go("test", "-vet=off"); !strings.Contains(out, "ended by an earlier tick") {
		t.Errorf("a timer that is kept with its tick goes unnoticed:\n%s", out)
	}
}
