package loops

import "testing"

// Each loop checks its own sum, and panics if an item is lost or doubled.
func TestEveryLoopDeliversItsItems(t *testing.T) {
	for _, row := range Rows {
		for _, contender := range row.Contenders {
			if elapsed := contender.Run(2500); elapsed <= 0 {
				t.Errorf("%s, %s, %s: took %v", row.Setting, row.Workload, contender.Name, elapsed)
			}
		}
	}
}
