//go:build generated

package loops

import "testing"

// Each timed loop checks its own sum, and panics if an item is lost or doubled.
func TestEveryLoopRuns(t *testing.T) {
	for _, row := range Rows {
		for _, contender := range row.Contenders {
			switch value := contender.Run(2500); {
			case row.Table != "exactness" && value <= 0,
				row.Table == "exactness" && contender.Name == "baggen" && value != 0:
				t.Errorf("%s, %s, %s: got %v", row.Setting, row.Workload, contender.Name, value)
			}
		}
	}
}
