package fglm

import (
	"math"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/modp"
)

// A sum is a dense vector to which multiples of others are added, together with
// the arithmetic of its field.
type sum[C any] interface {
	reset(length int)
	// add adds factor times row, from a position on.
	add(from int, row []C, factor C)
	negated(position int) C
	entries() []C

	one() C
	isZero(x C) bool
	inverse(x C) C
	coefficients(f *ring.Poly) []C
}

type wordSum struct {
	field coeff.PrimeField
	modp.Delayed
	sums []uint64
}

func newWordSum(k coeff.PrimeField) *wordSum {
	return &wordSum{field: k, Delayed: modp.NewDelayed(k.P, math.MaxInt)}
}

func (s *wordSum) reset(length int) { s.sums = append(s.sums[:0], make([]uint64, length)...) }

func (s *wordSum) add(from int, row []uint32, factor uint32) { s.AddDense(s.sums[from:], row, factor) }

func (s *wordSum) negated(position int) uint32 { return s.field.Sub32(0, s.Residue(s.sums[position])) }

func (s *wordSum) entries() []uint32 {
	entries := make([]uint32, len(s.sums))
	for i, x := range s.sums {
		entries[i] = s.Residue(x)
	}
	return entries
}

func (s *wordSum) one() uint32                        { return 1 }
func (s *wordSum) isZero(x uint32) bool               { return x == 0 }
func (s *wordSum) inverse(x uint32) uint32            { return s.field.Inv32(x) }
func (s *wordSum) coefficients(f *ring.Poly) []uint32 { return f.Residues() }

type boxedSum struct {
	field coeff.Domain
	sums  []coeff.Elem
}

func (s *boxedSum) reset(length int) { s.sums = slices.Repeat([]coeff.Elem{s.field.Zero()}, length) }

func (s *boxedSum) add(from int, row []coeff.Elem, factor coeff.Elem) {
	for i, x := range row {
		if !s.field.IsZero(x) {
			s.sums[from+i] = s.field.Add(s.sums[from+i], s.field.Mul(x, factor))
		}
	}
}

func (s *boxedSum) inverse(x coeff.Elem) coeff.Elem {
	inverse, _ := s.field.Quo(s.field.One(), x)
	return inverse
}

func (s *boxedSum) negated(position int) coeff.Elem        { return s.field.Neg(s.sums[position]) }
func (s *boxedSum) entries() []coeff.Elem                  { return s.sums }
func (s *boxedSum) one() coeff.Elem                        { return s.field.One() }
func (s *boxedSum) isZero(x coeff.Elem) bool               { return s.field.IsZero(x) }
func (s *boxedSum) coefficients(f *ring.Poly) []coeff.Elem { return f.Coeffs() }
