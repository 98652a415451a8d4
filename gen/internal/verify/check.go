package verify

import (
	"fmt"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// A run is one scenario on one subject.
type run struct {
	subject  subject
	scenario *scenario
}

func (r run) machine() (*vm.Machine, []byte, error) {
	driver, err := driver{r.scenario, r.subject}.file()
	if err != nil {
		return nil, nil, err
	}
	m, start, err := vm.New(r.subject.file, driver)
	if err != nil && strings.HasPrefix(err.Error(), driverFile) {
		_, cause, _ := strings.Cut(err.Error(), ": ")
		err = fmt.Errorf("%s:1:1: the file must offer %s with %s; %s", r.subject.file.Name, r.subject.name, r.subject.calls(), cause)
	}
	return m, start, err
}

// check writes what a run shows into an empty report.
func (r run) check(report *Report, b budget) error {
	r.scenario = r.scenario.drained(r.subject)
	m, start, err := r.machine()
	if err != nil {
		return err
	}
	g, err := explore(m, r.scenario, start, b)
	if err != nil {
		return err
	}
	complete := judge{r, g, report, b}.decide()
	if g.race != nil && report.Linearizable != Broken {
		// A racy program can also be interrupted between its plain accesses.
		m.PlainSteps = true
		if g, err = explore(m, r.scenario, start, b); err != nil {
			return err
		}
		complete = judge{r, g, report, b}.decide()
	}
	report.describeRun(r, g, complete)
	return nil
}
