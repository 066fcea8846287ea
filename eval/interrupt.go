package eval

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"m2lite/eval/value"
	"m2lite/ring/work"
)

var errAlarm = errors.New("alarm occurred")

// interrupts stops a statement when its caller's context ends or the alarm
// rings. The statement runs under a context of its own, so that a try can
// catch the alarm and go on under a fresh one.
type interrupts struct {
	// suspect is set when ctx may have ended; loops and calls test only this.
	suspect atomic.Bool
	outer   context.Context

	mu       sync.Mutex // guards the rest against the alarm's goroutine
	ctx      context.Context
	cancel   context.CancelCauseFunc
	alarm    *time.Timer
	deadline time.Time
}

// enter makes ctx the caller's context, until leave is called.
func (s *interrupts) enter(ctx context.Context) (leave func()) {
	previous := s.outer
	s.outer = ctx
	s.renew()
	stop := context.AfterFunc(ctx, func() { s.suspect.Store(true) })
	return func() {
		stop()
		s.outer = previous
		s.renew()
	}
}

func (s *interrupts) renew() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.cancel != nil {
		s.cancel(nil)
	}
	s.ctx, s.cancel = nil, nil
	if s.outer != nil {
		s.ctx, s.cancel = context.WithCancelCause(s.outer)
	}
	s.suspect.Store(true)
}

// Poll returns an error if the statement was interrupted. It is cheap enough for any loop.
func (s *interrupts) Poll() error {
	if !s.suspect.Load() {
		return nil
	}
	return s.cause()
}

func (s *interrupts) cause() error {
	s.suspect.Store(false)
	if s.ctx == nil {
		return nil
	}
	err := context.Cause(s.outer)
	if err == nil {
		err = context.Cause(s.ctx)
	}
	if err != nil {
		s.suspect.Store(true)
	}
	return err
}

// resume reports whether the statement may go on after an error, and silences an alarm that rang.
func (s *interrupts) resume() bool {
	if s.cause() == nil {
		return true
	}
	s.renew()
	return s.outer.Err() == nil
}

// SetAlarm interrupts whatever is running after the delay; 0 only turns the
// alarm off. It returns the time that the previous alarm had left.
func (s *interrupts) SetAlarm(delay time.Duration) (left time.Duration) {
	if s.alarm != nil && s.alarm.Stop() {
		left = time.Until(s.deadline)
	}
	if delay > 0 {
		s.alarm, s.deadline = time.AfterFunc(delay, s.ring), time.Now().Add(delay)
	}
	return left
}

func (s *interrupts) ring() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.cancel != nil {
		s.cancel(errAlarm)
		s.suspect.Store(true)
	}
}

// Running returns the context of the running statement. Unlike Context, it may be called from any goroutine.
func (s *interrupts) Running() context.Context {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.ctx == nil {
		return context.Background()
	}
	return s.ctx
}

// Context returns the context of the running statement, for long computations.
func (in *Interp) Context() context.Context {
	ctx := in.ctx
	if ctx == nil {
		ctx = context.Background()
	}
	if n, ok := in.Symbol("allowableThreads").Value.(value.Int); ok && n > 0 && int(n) != work.Threads(ctx) {
		return work.WithThreads(ctx, int(min(n, maxThreads)))
	}
	return ctx
}

const maxThreads = 1024
