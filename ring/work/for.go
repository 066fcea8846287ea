package work

import (
	"cmp"
	"context"
	"sync"
	"sync/atomic"
)

// For calls body(worker, i) for each i in [0, n), on up to Threads(ctx)
// goroutines. The worker number is below Threads(ctx) and lets body keep
// scratch space. For stops at the first error or when ctx is cancelled, and
// returns only after every goroutine has ended. A panic in body is raised
// again in the caller, who can then recover from it.
func For(ctx context.Context, n int, body func(worker, i int) error) error {
	workers := min(Threads(ctx), n)
	if workers <= 1 {
		for i := range n {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := body(0, i); err != nil {
				return err
			}
		}
		return nil
	}
	var (
		next     atomic.Int64
		mu       sync.Mutex
		failure  error
		panicked any
		group    sync.WaitGroup
	)
	stop := func(err error, p any) {
		next.Store(int64(n))
		mu.Lock()
		defer mu.Unlock()
		if failure = cmp.Or(failure, err); panicked == nil {
			panicked = p
		}
	}
	run := func(worker int) {
		defer func() {
			if p := recover(); p != nil {
				stop(nil, p)
			}
		}()
		for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
			err := ctx.Err()
			if err == nil {
				err = body(worker, int(i))
			}
			if err != nil {
				stop(err, nil)
			}
		}
	}
	for worker := 1; worker < workers; worker++ {
		group.Go(func() { run(worker) })
	}
	run(0)
	group.Wait()
	if panicked != nil {
		panic(panicked)
	}
	return failure
}
