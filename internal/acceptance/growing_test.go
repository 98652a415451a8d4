package acceptance

import (
	"testing"

	"github.com/baggen-go/baggen/internal/edit"
	"github.com/baggen-go/baggen/internal/sandbox"
)

func TestABagThatGrowsFollowsItsContents(t *testing.T) {
	t.Parallel()
	const common = "type_parameters: T any\nelement: T\ntests: false"
	module := sandbox.New(t)
	module.Generate(
		shape{"any", "any", "capacity: unbounded"}.spec("Open", common, methodsKey("Insert", "Take")),
		shape{"any", "1", "capacity: 16777216\ngrow: true"}.spec("Funnel", common, methodsKey("Insert", "InsertMany", "Take")),
		shape{"any", "any", "capacity: unbounded\ncompact: true"}.spec("Compact", common, methodsKey("Insert", "Take")),
		shape{"any", "any", "capacity: 16777216\ngrow: true"}.spec("Small", "element: int\ncompact: true\ntests: false"),
	)
	module.Write("hook.go", "package sandbox\nvar beforeAllocating = func() {}\n")
	module.Write("open_gen.go", edit.Apply(t, module.Read("open_gen.go"), edit.Text("size, cellBytes :=", "beforeAllocating(); size, cellBytes :=")))
	module.Write("growing_test.go", sandbox.Project(t).Read("internal/acceptance/testdata/growing_test.go"))
	module.MustGo("test")
}
