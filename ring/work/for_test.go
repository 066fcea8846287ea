package work_test

import (
	"errors"
	"slices"
	"testing"

	"m2lite/ring/work"
)

func TestForVisitsEachIndexOnce(t *testing.T) {
	for _, threads := range []int{1, 2, 7} {
		visits := make([]int, 1000)
		err := work.For(work.WithThreads(t.Context(), threads), len(visits), func(worker, i int) error {
			if visits[i]++; worker >= threads {
				return errors.New("no such worker")
			}
			return nil
		})
		if err != nil || slices.Min(visits) != 1 || slices.Max(visits) != 1 {
			t.Errorf("%d threads: %v, %v", threads, err, visits)
		}
	}
}

func TestAPanicReachesTheCallerEvenAfterAnError(t *testing.T) {
	defer func() {
		if got := recover(); got != "fault" {
			t.Errorf("recovered %v", got)
		}
	}()
	started, failed := make(chan struct{}), make(chan struct{})
	_ = work.For(work.WithThreads(t.Context(), 2), 2, func(_, i int) error {
		if i == 0 {
			<-started
			defer close(failed)
			return errors.New("refused")
		}
		close(started)
		<-failed
		panic("fault")
	})
}
