package coeff

import "math/big"

// Balanced returns the integer in (-m/2, m/2] that is congruent to a.
func Balanced(a, m *big.Int) *big.Int {
	r := new(big.Int).Mod(a, m)
	if new(big.Int).Lsh(r, 1).Cmp(m) > 0 {
		r.Sub(r, m)
	}
	return r
}

// ChineseRemainder extends values, which lie in [0, m), to the integers in
// [0, m*k.P) that are also congruent to residues in k. It updates values and m
// in place. The prime must not divide m.
func ChineseRemainder(values []big.Int, m *big.Int, residues []uint32, k PrimeField) {
	inverse := k.Inv32(k.Reduce(m))
	var digit, step big.Int
	for i := range values {
		digit.SetUint64(uint64(k.Mul32(k.Sub32(residues[i], k.Reduce(&values[i])), inverse)))
		values[i].Add(&values[i], step.Mul(m, &digit))
	}
	m.Mul(m, digit.SetUint64(uint64(k.P)))
}

// Reconstruct returns the fraction that is congruent to a modulo m and whose
// numerator and denominator are at most sqrt(m/2), and false if there is none.
func Reconstruct(a, m *big.Int) (*big.Rat, bool) {
	bound := new(big.Int).Rsh(m, 1)
	bound.Sqrt(bound)
	r0, r1 := new(big.Int).Set(m), new(big.Int).Mod(a, m)
	s0, s1 := new(big.Int), big.NewInt(1)
	var q, t big.Int
	for r1.Cmp(bound) > 0 {
		q.QuoRem(r0, r1, &t)
		r0.Set(&t)
		s0.Sub(s0, t.Mul(&q, s1))
		r0, r1, s0, s1 = r1, r0, s1, s0
	}
	if s1.CmpAbs(bound) > 0 {
		return nil, false
	}
	fraction := new(big.Rat).SetFrac(r1, s1)
	return fraction, fraction.Denom().CmpAbs(s1) == 0
}
