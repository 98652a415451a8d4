package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
)

// An outcome is what one stage made of a mutant.
type outcome string

const (
	untried   outcome = ""
	invalid   outcome = "does not compile"
	failed    outcome = "failed"
	hung      outcome = "hung"    // in the tests
	refused   outcome = "refused" // verify ended with an error
	passed    outcome = "passed"
	unreached outcome = "no scenario reaches it"
	partial   outcome = "some scenarios were too large"
	outgrew   outcome = "the search outgrew its limit"
)

// A result is a line of the results file. A later line replaces an earlier one.
type result struct {
	ID     string  `json:"id"`
	Tests  outcome `json:"tests"`
	Verify outcome `json:"verify,omitempty"`
	States int     `json:"states,omitempty"` // the limit on a scenario that verify had
}

func (r result) survives() bool {
	return r.Tests == passed && r.Verify != failed && r.Verify != refused
}

func (r result) unfinished() bool {
	return r.Verify == untried || r.Verify == partial || r.Verify == outgrew
}

// results are written as they come, so that a run can be stopped at any time.
type results struct {
	lock sync.Mutex
	file *os.File
	byID map[string]result
}

func openResults(path string) (*results, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o644)
	if err != nil {
		return nil, err
	}
	book := &results{file: file, byID: map[string]result{}}
	for decoder := json.NewDecoder(file); ; {
		var r result
		if err := decoder.Decode(&r); errors.Is(err, io.EOF) {
			return book, nil
		} else if err != nil {
			err = fmt.Errorf("%s is not a file of results: %w; delete it, or name another -dir", path, err)
			return nil, errors.Join(err, file.Close())
		}
		book.byID[r.ID] = r
	}
}

func (b *results) of(m mutant) result {
	b.lock.Lock()
	defer b.lock.Unlock()
	return b.byID[m.id()]
}

func (b *results) record(m mutant, r result) error {
	b.lock.Lock()
	defer b.lock.Unlock()
	r.ID = m.id()
	b.byID[r.ID] = r
	return json.NewEncoder(b.file).Encode(r)
}
