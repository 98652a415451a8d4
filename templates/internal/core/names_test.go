package core

import "testing"

func TestNames(t *testing.T) {
	for name, want := range map[string][3]string{
		"JobBag":  {"JobBagX", "jobBagX", "ErrJobBagX"},
		"jobBag":  {"jobBagX", "jobBagX", "errJobBagX"},
		"HTTPBag": {"HTTPBagX", "httpBagX", "ErrHTTPBagX"},
		"IO":      {"IOX", "ioX", "ErrIOX"},
		"Ärger":   {"ÄrgerX", "ärgerX", "ErrÄrgerX"},
		"ϒ":       {"ϒX", "bagϒX", "ErrϒX"},
	} {
		n := NewNames(name, nil)
		if got := [3]string{n.Public("X"), n.Private("X"), n.Sentinel("X")}; got != want {
			t.Errorf("%s gives %v, want %v", name, got, want)
		}
	}
}
