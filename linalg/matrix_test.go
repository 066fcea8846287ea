package linalg

import (
	"context"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"m2lite/ring"
	"m2lite/ring/coeff"
)

func TestDegreesOfResults(t *testing.T) {
	r := ring.New(prime(101), "x", "y")
	a, b := MustParse(r, "x, y"), MustParse(r, "x^2, y^2")
	scaled := must(a.Scale(background, r.Var(0)))
	for want, m := range map[string]*Matrix{
		"[[0] [0]] [[3] [0]] [0]":             MustParse(r, "x+1, 0; y^3, 0"),
		"[[0]] [[1] [1]] [1]":                 scaled,
		"[[0]] [[1] [1]] [0]":                 must(scaled.Add(a)),
		"[[-1] [-1]] [[0]] [1]":               scaled.Transpose(),
		"[[0]] [[0]] [4]":                     must(scaled.Mul(background, b.Transpose())),
		"[[0]] [[1] [1] [2] [2]] [0]":         must(scaled.Concat(b)),
		"[[0] [0]] [[1] [1]] [0]":             must(scaled.Stack(b)),
		"[[0] [0]] [[1] [1] [2] [2]] [0]":     must(scaled.DirectSum(b)),
		"[[0]] [[3] [3] [3] [3]] [1]":         must(scaled.Tensor(background, b)),
		"[[1] [1]] [[2] [2]] [0]":             b.Jacobian(),
		"[[0]] [[2]] [2]":                     must(must(must(a.Stack(a)).Scale(background, r.Var(0))).ExteriorPower(background, 2)),
		"[[0] [0] [0]] [[2] [2] [2] [2]] [0]": b.Submatrix([]int{0, 0, 0}, []int{1, 0, 1, 1}),
	} {
		if got := fmt.Sprint(m.Target(), m.Source(), m.Degree()); got != want {
			t.Errorf("%v has the degrees %s, want %s", m, got, want)
		}
	}
	if !scaled.IsHomogeneous() || must(a.Stack(b)).IsHomogeneous() {
		t.Error("x*a is homogeneous, and a above b is not")
	}
}

func TestProductsMatchTheirDefinition(t *testing.T) {
	forSomeRing(t, append(fields(), ring.New(coeff.Integers{}), quotientRings()[1]), func(t *rapid.T, r *ring.Ring) {
		a := drawMatrix(t, r, drawInt(t, 1, 40), drawInt(t, 1, 20))
		b := drawMatrix(t, r, a.NumColumns(), drawInt(t, 1, 20))
		want := FromFunc(r, a.NumRows(), b.NumColumns(), func(i, j int) *ring.Poly {
			sum := r.Zero()
			for k := range a.NumColumns() {
				sum = sum.Add(a.At(i, k).Mul(b.At(k, j)))
			}
			return sum
		})
		if got := must(a.Mul(background, b)); !got.Equal(want) {
			t.Fatalf("%v times %v: got %v, want %v", a, b, got, want)
		}
	})
}

func TestRandomDrawsInOrder(t *testing.T) {
	r, count := ring.New(coeff.Integers{}, "x", "y"), int64(0)
	next := func() coeff.Elem { count++; return coeff.FromInt64(r.Coefficients(), count) }
	draw := Sampler{Coefficient: next, Integer: next, Basis: func(d ring.Degree) ([]*ring.Poly, error) {
		return must(MustParse(r, "x, y").SymmetricPower(background, d[0])).Entries()[0], nil
	}}
	for want, source := range map[string][]ring.Degree{
		"x+2*y, 5*x+6*y; 3*x+4*y, 7*x+8*y": {{1}, {1}},
		"x+3*y, 5; 2*x+4*y, 6":             {{1}, {0}},
	} {
		count = 0
		if got := must(Random(background, r, ZeroDegrees(r, 2), source, draw)); !got.Equal(MustParse(r, want)) {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func ExampleMatrix_Minors() {
	r := ring.New(coeff.Rationals{}, "a", "b", "c", "d")
	minors, err := MustParse(r, "a, b, c; b, c, d").Minors(context.Background(), 2)
	fmt.Println(minors, err)
	// Output: [-b^2+a*c -b*c+a*d -c^2+b*d] <nil>
}
