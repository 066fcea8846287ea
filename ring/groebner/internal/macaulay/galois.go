package macaulay

import (
	"context"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/modp"
)

// This file brings GF(p^n) to the kernels for ZZ/p. A row is the sum of the
// a^j r_j, where a generates the field and r_j has the j-th coordinates of the
// entries. Adding f times the row adds each coordinate of each f a^j times r_j:
// n^2 passes of a kernel.

// unboxed returns c with its coordinates.
func (s *Solver) unboxed(c *Coefs) *Coefs {
	size := len(c.Elems)
	coordinates := make([]uint32, s.degree*size)
	for i, x := range c.Elems {
		for j, digit := range s.galois.Coordinates(x) {
			coordinates[j*size+i] = digit
		}
	}
	return &Coefs{Elems: c.Elems, coordinates: coordinates}
}

// unboxMatrix gives all the rows and reducers their coordinates, in a table of the solver's own.
func (s *Solver) unboxMatrix(ctx context.Context) error {
	s.table = slices.Clone(s.table)
	for _, rows := range [...][]Row{s.matrix.Reducers, s.matrix.Rows} {
		for _, r := range rows {
			if c := s.table[r.Poly]; c.coordinates == nil {
				if s.table[r.Poly] = s.unboxed(c); ctx.Err() != nil {
					return ctx.Err()
				}
			}
		}
	}
	s.placeReducers()
	return nil
}

// coordinate returns the j-th coordinates of all the coefficients.
func (c *Coefs) coordinate(j int) []uint32 { return c.coordinates[j*len(c.Elems):][:len(c.Elems)] }

// A galoisPanel is a panel over GF(p^n).
type galoisPanel struct {
	field   coeff.GaloisField
	planes  []primePanel  // by coordinate
	factors []modp.Column // by coordinate
}

func newGaloisPanel(k coeff.GaloisField) *galoisPanel {
	a := &galoisPanel{k, make([]primePanel, k.Degree()), make([]modp.Column, k.Degree())}
	for i := range a.planes {
		a.planes[i].random = freshRandom()
	}
	return a
}

func (a *galoisPanel) prepare(p uint32, columns, rows int, free []uint32) {
	for i := range a.planes {
		a.planes[i].prepare(p, columns, rows*len(a.planes), free)
	}
}

func (a *galoisPanel) load(lane int, l Line, withLead bool) {
	for i := range a.planes {
		a.planes[i].loadWords(lane, l, l.coordinate(i), withLead)
	}
}

// add adds the factors times l, and uses them up.
func (a *galoisPanel) add(l Line, withLead bool) {
	for j := range a.planes {
		if j > 0 {
			a.timesGenerator()
		}
		words := l.coordinate(j)
		for i := range a.planes {
			if plane := &a.planes[i]; withLead {
				plane.addWords(l, words, &a.factors[i])
			} else {
				plane.AddPanel(plane.sums, l.Tail, words[1:], &a.factors[i])
			}
		}
	}
}

func (a *galoisPanel) timesGenerator() {
	k, modulus, top := &a.planes[0], a.field.Modulus(), a.factors[len(a.factors)-1]
	copy(a.factors[1:], a.factors)
	a.factors[0] = modp.Column{}
	for i := range a.factors {
		if modulus[i] != 0 {
			for lane, x := range a.factors[i] {
				a.factors[i][lane] = uint64(k.Residue(x + top[lane]*uint64(k.p-modulus[i])))
			}
		}
	}
}

func (a *galoisPanel) mix(l Line) {
	for i := range a.planes {
		a.planes[i].draw(&a.factors[i])
	}
	a.add(l, true)
}

func (a *galoisPanel) sweep(ctx context.Context, pivots []Line) error {
	for c := range pivots {
		if pivots[c].Coefs == nil {
			continue
		}
		nonzero := false
		for i := range a.planes {
			if x := &a.planes[i].sums[c]; isZero(x) {
				a.factors[i] = modp.Column{}
			} else if a.planes[i].takeNegated(x, &a.factors[i]) {
				nonzero = true
			}
		}
		if nonzero {
			if a.add(pivots[c], false); ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	for i := range a.planes {
		a.planes[i].setAside()
	}
	return nil
}

func (a *galoisPanel) remainder(lane int, l Line, keepLead bool) Line {
	var (
		columns []uint32
		elems   []coeff.Elem
	)
	if keepLead {
		columns, elems = append(columns, l.Lead), append(elems, l.Elems[0])
	}
	digits := make([]uint32, len(a.planes))
	for k, c := range a.planes[0].free {
		var nonzero uint32
		for i := range digits {
			digits[i] = a.planes[i].rows[lane][k]
			nonzero |= digits[i]
		}
		if nonzero != 0 {
			columns, elems = append(columns, c), append(elems, a.field.FromCoordinates(digits))
		}
	}
	if columns == nil {
		return Line{}
	}
	return Line{columns[0], columns[1:], &Coefs{Elems: elems}}
}
