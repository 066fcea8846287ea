package eval

import "context"

// Running returns the context of the running statement. Unlike Context, it may be called from any goroutine.
func (s *interrupts) Running() context.Context {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.ctx == nil {
		return context.Background()
	}
	return s.ctx
}
