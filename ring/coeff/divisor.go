package coeff

// A composite is split by Pollard's rho method if it has a small factor, and
// otherwise by Lenstra's elliptic curve method. That multiplies a point of a
// curve modulo n by all prime powers up to a bound, and then by each prime up to
// a second one; if the curve's order modulo a factor p divides such a multiplier,
// the point's z-coordinate becomes divisible by p.

import (
	"math/big"
	"math/bits"
)

// rhoBatches is how long the rho method is tried.
const rhoBatches = 1 << 9

// properDivisor splits a composite n without small factors. It gives nil when told to stop.
func properDivisor(n *big.Int, proceed func() bool) *big.Int {
	if root := new(big.Int).Sqrt(n); new(big.Int).Mul(root, root).Cmp(n) == 0 {
		return root
	}
	batches := 0
	d := rhoDivisor(n, func() bool { batches++; return batches < rhoBatches && proceed() })
	// Neither method splits a power of a large prime.
	for e := 3; d == nil && e <= n.BitLen()/trialDivisionBits && proceed(); e += 2 {
		d = exactRoot(n, e)
	}
	for sigma, bound := int64(6), 2*giantStep; d == nil && proceed(); sigma, bound = sigma+1, bound+100 {
		d = curveDivisor(n, sigma, bound, proceed)
	}
	return d
}

// exactRoot returns the positive integer whose e-th power is n, or nil. It goes bit by bit.
func exactRoot(n *big.Int, e int) *big.Int {
	root, power, exponent := new(big.Int), new(big.Int), big.NewInt(int64(e))
	for bit := n.BitLen() / e; bit >= 0; bit-- {
		switch power.Exp(root.SetBit(root, bit, 1), exponent, nil).Cmp(n) {
		case 0:
			return root
		case 1:
			root.SetBit(root, bit, 0)
		}
	}
	return nil
}

// rhoDivisor is Pollard's rho method with Brent's cycle finding, taking one gcd
// for a batch of steps.
func rhoDivisor(n *big.Int, proceed func() bool) *big.Int {
	var t, q, diff big.Int
	batch := 128
	for c := big.NewInt(1); ; c.Add(c, big.NewInt(1)) {
		x, y, product, g := new(big.Int), big.NewInt(2), big.NewInt(1), big.NewInt(1)
		for step := 1; g.BitLen() == 1; step++ {
			if step&(step-1) == 0 {
				x.Set(y)
			}
			q.QuoRem(t.Add(t.Mul(y, y), c), n, y)
			q.QuoRem(t.Mul(product, diff.Sub(x, y)), n, product)
			if step%batch == 0 {
				if g.GCD(nil, nil, product, n); !proceed() {
					return nil
				}
			}
		}
		if g.Cmp(n) != 0 {
			return g
		}
		batch = max(batch/8, 1)
	}
}

// A curvePoint is (x : z) on a Montgomery curve; the sign of y is not needed.
type curvePoint struct{ x, z *big.Int }

// A curve is y^2 = x^3 + Ax^2 + x modulo n, with (A+2)/4 = num/den.
type curve struct {
	n, num, den *big.Int
	t, q        big.Int
}

func (c *curve) mul(a, b *big.Int) *big.Int {
	_, r := c.q.QuoRem(c.t.Mul(a, b), c.n, new(big.Int))
	return r
}

func plus(a, b *big.Int) *big.Int  { return new(big.Int).Add(a, b) }
func minus(a, b *big.Int) *big.Int { return new(big.Int).Sub(a, b) }

func (c *curve) square(a *big.Int) *big.Int { return c.mul(a, a) }

func (c *curve) double(p curvePoint) curvePoint {
	s, d := c.square(plus(p.x, p.z)), c.square(minus(p.x, p.z))
	gap, scaled := minus(s, d), c.mul(d, c.den)
	return curvePoint{c.mul(s, scaled), c.mul(gap, plus(scaled, c.mul(gap, c.num)))}
}

// add returns p+q, given p-q.
func (c *curve) add(p, q, difference curvePoint) curvePoint {
	u, v := c.mul(minus(p.x, p.z), plus(q.x, q.z)), c.mul(plus(p.x, p.z), minus(q.x, q.z))
	return curvePoint{c.mul(difference.z, c.square(plus(u, v))), c.mul(difference.x, c.square(minus(u, v)))}
}

// times returns k*p, for k > 0, by Montgomery's ladder.
func (c *curve) times(k int, p curvePoint) curvePoint {
	low, high := p, c.double(p)
	for i := bits.Len(uint(k)) - 2; i >= 0; i-- {
		if sum := c.add(high, low, p); k>>i&1 == 1 {
			low, high = sum, c.double(high)
		} else {
			low, high = c.double(low), sum
		}
	}
	return low
}

// giantStep is 2*3*5*7: a larger prime is a multiple of it plus or minus one of 24 numbers.
const giantStep = 210

// curveDivisor tries the curve of Suyama's family with parameter sigma.
func curveDivisor(n *big.Int, sigma int64, bound int, proceed func() bool) *big.Int {
	c := &curve{n: n}
	cube := func(a *big.Int) *big.Int { return c.mul(a, c.square(a)) }
	u, v := big.NewInt(sigma*sigma-5), big.NewInt(4*sigma)
	p := curvePoint{cube(u), cube(v)}
	c.num, c.den = c.mul(cube(minus(v, u)), big.NewInt(3*u.Int64()+v.Int64())), c.mul(p.x, big.NewInt(16*v.Int64()))
	for prime := PrimeBelow(uint32(bound)); prime > 0; prime = PrimeBelow(prime) {
		power := int(prime)
		for power <= bound/int(prime) {
			power *= int(prime)
		}
		if p = c.times(power, p); !proceed() {
			return nil
		}
	}
	var babies []curvePoint
	for j := 1; j < giantStep/2; j += 2 {
		if j%3 != 0 && j%5 != 0 && j%7 != 0 {
			babies = append(babies, c.times(j, p))
		}
	}
	product, step := p.z, c.times(giantStep, p)
	previous, giant := step, c.double(step)
	for m := 2; m*giantStep < 50*bound && proceed(); m++ {
		for _, baby := range babies {
			product = c.mul(product, minus(c.mul(giant.x, baby.z), c.mul(baby.x, giant.z)))
		}
		previous, giant = giant, c.add(giant, step, previous)
	}
	if d := new(big.Int).GCD(nil, nil, product, n); d.BitLen() > 1 && d.Cmp(n) != 0 {
		return d
	}
	return nil
}
