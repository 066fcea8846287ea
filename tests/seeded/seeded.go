// Package seeded makes property tests draw the same cases at every run, unless -rapid.seed asks for others.
// It imports nothing of m2lite, so the tests of any package may use it.
package seeded

import (
	"flag"
	"testing"

	"pgregory.net/rapid"
)

// The command line is parsed after this, and so overrides it.
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

// Check fails the test if rapid finds a case that breaks the property.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	rapid.Check(t, property)
}
