package verify

import (
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
	"github.com/baggen-go/baggen/templates"
)

// A Scene is one of a bag's default scenarios, which the mutation tool plays on edited code.
type Scene struct {
	plan plan
	run  run
}

// Scenes lists a bag's default scenarios.
func Scenes(bag templates.Bag, fileName string) ([]Scene, error) {
	p, err := newPlan(bag, Options{FileName: fileName})
	if err != nil {
		return nil, err
	}
	var scenes []Scene
	for _, r := range p.runs {
		scenes = append(scenes, Scene{p, r})
	}
	return scenes, nil
}

// Source is the shrunk code that the scene is meant for.
func (s Scene) Source() []byte { return s.run.subject.file.Text }

// Branches lists the branches of that code.
func (s Scene) Branches() ([]vm.Branch, error) { return s.run.subject.branches() }

// Play checks source in place of that code, within so many states. It also returns the keys of the branches that ran.
func (s Scene) Play(source []byte, states int) (report *Report, ran map[string]bool, err error) {
	s.run.subject.file.Text = source
	report = s.plan.newReport()
	err = s.run.check(report, budget{states: states, progress: func(int) {}})
	return report, report.ran, err
}
