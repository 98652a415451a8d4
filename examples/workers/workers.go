// Package workers runs jobs on a fixed number of goroutines.
package workers

import (
	"context"
	"sync"
)

//go:generate go run ../../cmd/baggen jobs.yaml

// backlog is how many jobs can wait for a worker. The spec names it.
const backlog = 256

// ErrStopped is what Submit returns after Stop.
var ErrStopped = errJobBagClosed

// A Pool takes jobs from any goroutine, and starts them oldest first.
type Pool struct {
	jobs    jobBag
	workers sync.WaitGroup
}

// Start makes a pool with so many workers.
func Start(workers int) *Pool {
	p := new(Pool)
	for range workers {
		p.workers.Go(func() {
			for job := range p.jobs.All(context.Background()) {
				job()
			}
		})
	}
	return p
}

// Submit waits while the backlog is full. If it returns nil, the job will run.
func (p *Pool) Submit(ctx context.Context, job func()) error { return p.jobs.InsertWait(ctx, job) }

// Stop refuses new jobs, and waits for those that were submitted. Unlike closing a channel, it may race with Submit.
func (p *Pool) Stop() {
	p.jobs.Close()
	p.workers.Wait()
}
