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

// Play checks source in place of that code, within so many states. It also says which branches ran.
func (s Scene) Play(source []byte, states int) (*Report, []vm.Branch, error) {
	s.run.subject.file.Text = source
	report := s.plan.newReport()
	if err := s.run.check(report, budget{states: states, progress: func(int) {}}); err != nil {
		return nil, nil, err
	}
	var branches []vm.Branch
	for _, branch := range report.branches {
		branches = append(branches, branch)
	}
	return report, branches, nil
}
