package acceptance

import (
	"testing"

	"github.com/baggen-go/baggen/internal/edit"
	"github.com/baggen-go/baggen/internal/sandbox"
)

// The bags count their pauses and yields in place of making them, so the tests need no clock.
func TestBagsIdleOnlyWhereItMayPay(t *testing.T) {
	t.Parallel()
	const open = "capacity: 8\nproducers: any\nconsumers: "
	countIdling := edit.Replace(`(func \w+Idle\(steps int\) \{)`, "$1 idles++; return;")
	countYields := edit.Text("runtime.Gosched()", "yield(runtime.Gosched)")
	countLooks := edit.Text("{", "{ looks++;").In("hasItem")
	bags := []struct {
		name, keys string
		edits      []edit.Edit
	}{
		{"ring", "capacity: 8\nconsumers: 1", []edit.Edit{countIdling}},
		{"blocks", "capacity: 8\nconsumers: 2", []edit.Edit{countIdling}},
		{"lanes", "capacity_per_producer: 8\nproducers: 2\nconsumers: 2", []edit.Edit{countIdling}},
		{"index", "capacity: 8\nproducers: 2\nconsumers: 2", []edit.Edit{countIdling}},
		{"list", "capacity: 8\nkind: pool\nprimitive: cas", []edit.Edit{countIdling}},
		{"many", open + "any", []edit.Edit{countIdling, countYields}},
		{"one", open + "1", []edit.Edit{countIdling, countYields}},
		{"plain", open + "any\nspin: false", []edit.Edit{countYields, countLooks}},
	}
	var specs []string
	for _, bag := range bags {
		specs = append(specs, "name: "+bag.name+"Bag\nelement: int\ntests: false\n"+bag.keys)
	}
	module := sandbox.New(t)
	module.Generate(specs...)
	for _, bag := range bags {
		file := bag.name + "_bag_gen.go"
		module.Write(file, edit.Apply(t, module.Read(file), bag.edits...))
	}
	module.Write("idling_test.go", sandbox.Project(t).Read("internal/acceptance/testdata/idling_test.go"))
	module.MustGo("test", "-vet=off")
}
