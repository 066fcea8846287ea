package linalg

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"m2lite/ring"
	"m2lite/ring/coeff"
)

func variables(k coeff.Domain, n int) *ring.Ring {
	names := make([]string, n)
	for v := range names {
		names[v] = fmt.Sprint("x", v)
	}
	return ring.New(k, names...)
}

// denseMatrix has forms of one degree, with all their monomials.
func denseMatrix(r *ring.Ring, rows, columns, degree int) *Matrix {
	random := rand.New(rand.NewPCG(1, 1))
	monomials := must(FromRows(r, [][]*ring.Poly{r.Gens()}).SymmetricPower(background, degree)).Entries()[0]
	return FromFunc(r, rows, columns, func(int, int) *ring.Poly {
		b := r.NewBuilder()
		for _, f := range monomials {
			c, _ := coeff.FromRat(r.Coefficients(), big.NewRat(random.Int64N(41)-20, 1+random.Int64N(6)))
			b.Add(c, f.Exponents(0))
		}
		return must(b.Poly(background))
	})
}

// sparseMatrix has a monomial in about half of its entries.
func sparseMatrix(r *ring.Ring, rows, columns int) *Matrix {
	random := rand.New(rand.NewPCG(1, 1))
	return FromFunc(r, rows, columns, func(int, int) *ring.Poly {
		return r.Int(random.Int64N(2) * (1 + random.Int64N(20))).Mul(r.Var(random.IntN(r.Vars()))).Mul(r.Var(random.IntN(r.Vars())))
	})
}

type benchmark struct {
	name string
	run  func()
}

func benchmarks() []benchmark {
	rationals, p := coeff.Rationals{}, prime(32003)
	minors := func(m *Matrix, size int) func() { return func() { must(m.Minors(background, size)) } }
	det := func(m *Matrix) func() { return minors(m, m.NumRows()) }
	rank := func(m *Matrix) func() { return func() { must(m.Rank(background)) } }
	many, small := variables(p, 72), variables(prime(103), 5)
	return []benchmark{
		{"Minors/QQ/2vars/degree8", minors(denseMatrix(variables(rationals, 2), 6, 7, 8), 5)},
		{"Minors/QQ/2vars/degree60", minors(denseMatrix(variables(rationals, 2), 6, 7, 60), 5)},
		{"Minors/QQ/3vars/degree2", minors(denseMatrix(variables(rationals, 3), 6, 7, 2), 5)},
		{"Minors/QQ/3vars/degree5", minors(denseMatrix(variables(rationals, 3), 6, 7, 5), 5)},
		{"Minors/GF2/3vars/degree5", minors(denseMatrix(variables(prime(2), 3), 6, 7, 5), 5)},
		{"Minors/generic", minors(FromFunc(many, 8, 9, func(i, j int) *ring.Poly { return many.Var(8*j + i) }), 5)},
		{"Minors/sparse", minors(sparseMatrix(variables(p, 7), 7, 12), 4)},
		{"Det/linear", det(denseMatrix(variables(p, 4), 16, 16, 1))},
		{"Det/sparse", det(sparseMatrix(variables(p, 9), 6, 6))},
		{"Det/residues", det(denseMatrix(variables(p, 0), 400, 400, 0))},
		{"Det/integers", det(denseMatrix(variables(coeff.Integers{}, 0), 80, 80, 0))},
		{"Rank/full", rank(denseMatrix(small, 6, 8, 2))},
		{"Rank/deficient", rank(must(denseMatrix(small, 8, 6, 1).Mul(background, denseMatrix(small, 6, 9, 1))))},
	}
}

func BenchmarkMatrix(b *testing.B) {
	for _, c := range benchmarks() {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				c.run()
			}
		})
	}
}
