// Package tests checks m2lite as a whole: golden transcripts, scripts that
// assert their own results, the examples and docs, and random programs beside
// Macaulay2. docs/testing.md says how to add to them.
package tests
