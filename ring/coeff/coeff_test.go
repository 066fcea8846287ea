package coeff_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"m2lite/ring/coeff"
	"m2lite/tests/seeded"
)

func TestFiniteFieldAxioms(t *testing.T) {
	large, _ := coeff.NewPrimeField(big.NewInt(1<<61 - 1))
	fields := []coeff.FiniteField{
		coeff.PrimeField{P: 2}, coeff.PrimeField{P: 1<<31 - 1}, large,
		coeff.Extend(coeff.PrimeField{P: 2}, 1), coeff.Extend(coeff.PrimeField{P: 2}, 16), coeff.Extend(coeff.PrimeField{P: 2}, 17),
		coeff.Extend(coeff.PrimeField{P: 5}, 3), coeff.Extend(coeff.PrimeField{P: 1<<31 - 1}, 2),
	}
	seeded.Check(t, func(t *rapid.T) {
		k := rapid.SampledFrom(fields).Draw(t, "field")
		draw := func() coeff.Elem {
			i := big.NewInt(rapid.Int64().Draw(t, "i"))
			return k.Element(i.Mod(i, k.Order()))
		}
		a, b, c := draw(), draw(), draw()
		if !k.Equal(k.Mul(a, k.Sub(b, c)), k.Add(k.Mul(b, a), k.Neg(k.Mul(c, a)))) {
			t.Fatal("not distributive")
		}
		if !k.Equal(coeff.Pow(k, a, k.Order()), a) {
			t.Fatal("a^q is not a")
		}
		if q, ok := k.Quo(a, b); ok == k.IsZero(b) || ok && !k.Equal(k.Mul(q, b), a) {
			t.Fatalf("%v / %v = %v, %v", a, b, q, ok)
		}
	})
}

func TestConwayPolynomials(t *testing.T) {
	for _, c := range []struct {
		p    uint32
		want []uint32
	}{
		{7, []uint32{4, 1}},
		{3, []uint32{2, 2, 1}},
		{2, []uint32{1, 1, 0, 1, 1, 0, 1}},
		{2, []uint32{1, 0, 1, 1, 1, 0, 0, 0, 1}},
		{5, []uint32{2, 4, 4, 0, 1}},
	} {
		k, ok := coeff.ConwayField(t.Context(), coeff.PrimeField{P: c.p}, len(c.want)-1)
		if !ok || !slices.Equal(k.Modulus(), c.want) {
			t.Errorf("p = %d: got %v, want %v", c.p, k, c.want)
		}
	}
	if _, err := coeff.NewGaloisField(coeff.PrimeField{P: 2}, []uint32{1, 0, 1, 0, 1}); err == nil {
		t.Error("(a^2+a+1)^2 passed as irreducible")
	}
}

func TestPrimes(t *testing.T) {
	for _, start := range []uint32{3000, 1 << 31} {
		next := coeff.PrimeBelow(start)
		for n := start - 1; n > start-3000; n-- {
			if coeff.IsPrime(big.NewInt(int64(n))) != (n == next) {
				t.Fatalf("PrimeBelow is wrong about %d", n)
			}
			if n == next {
				next = coeff.PrimeBelow(n)
			}
		}
	}
	n, _ := new(big.Int).SetString("-221360928884514619404", 10) // -12 (2^64+1)
	if factors, err := coeff.Factor(t.Context(), n); err != nil || fmt.Sprint(factors) != "[{2 2} {3 1} {274177 1} {67280421310721 1}]" {
		t.Errorf("got %v, %v", factors, err)
	}
	// The factors of 2^128+1 are beyond the rho method.
	n.SetBit(big.NewInt(1), 128, 1)
	if factors, err := coeff.Factor(t.Context(), n); err != nil || fmt.Sprint(factors) != "[{59649589127497217 1} {5704689200685129054721 1}]" {
		t.Errorf("got %v, %v", factors, err)
	}
}

func TestSmallPrimePower(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		p := big.NewInt(int64(coeff.PrimeBelow(rapid.Uint32Range(3, 1<<31).Draw(t, "bound"))))
		n := rapid.IntRange(1, 256).Draw(t, "n")
		q := new(big.Int).Exp(p, big.NewInt(int64(n)), nil)
		if root, e := coeff.SmallPrimePower(q, 256); root == nil || root.Cmp(p) != 0 || e != n {
			t.Fatalf("%v^%d gave %v^%d", p, n, root, e)
		}
		if root, _ := coeff.SmallPrimePower(q.Mul(q, big.NewInt(36)), 256); root != nil {
			t.Fatalf("36 * %v^%d is a power of %v", p, n, root)
		}
	})
}

func TestReconstructionFromResidues(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		want := big.NewRat(rapid.Int64().Draw(t, "num"), rapid.Int64Range(1, 1<<30).Draw(t, "den"))
		values, m := make([]big.Int, 1), big.NewInt(1)
		for p := coeff.PrimeBelow(1 << 31); m.BitLen() < 130; p = coeff.PrimeBelow(p) {
			k := coeff.PrimeField{P: p}
			residue, _ := coeff.FromRat(k, want)
			coeff.ChineseRemainder(values, m, []uint32{uint32(residue.(coeff.Residue))}, k)
		}
		if got, ok := coeff.Reconstruct(&values[0], m); !ok || got.Cmp(want) != 0 {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestPrimitiveElementOverALargePrime(t *testing.T) {
	k, err := coeff.NewGaloisField(coeff.PrimeField{P: 1<<31 - 1}, []uint32{1, 0, 1})
	if err != nil {
		t.Fatal(err)
	}
	g, err := coeff.PrimitiveElement(t.Context(), k)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range []int64{2, 3, 7, 11, 31, 151, 331} { // the divisors of 2^31 (2^31 - 2)
		if k.Equal(coeff.Pow(k, g, big.NewInt((k.Order().Int64()-1)/p)), k.One()) {
			t.Errorf("%v is a power with exponent %d", g, p)
		}
	}
}
