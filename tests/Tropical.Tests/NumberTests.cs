using System.Numerics;
using CsCheck;

namespace Tropical.Tests;

/// <summary>Against System.Numerics.BigInteger.</summary>
[Parallelizable(ParallelScope.All)]
public class NumberTests
{
    // Limbs of all zeros and all ones reach the carries and the edges of a word.
    private static readonly Gen<BigInteger> Integers = Gen.Select(
        Gen.OneOf(Gen.ULong, Gen.OneOfConst(0UL, 1UL, ulong.MaxValue, 1UL << 63, (1UL << 63) - 1)).Array[0, 4],
        Gen.Bool,
        (limbs, negative) => limbs.Aggregate(BigInteger.Zero, (n, limb) => (n << 64) + limb) * (negative ? -1 : 1)
    );

    // Entries of one sign at a power of 2 make the largest sums, on either side of a word's limit.
    [Test]
    public void ProductsOfVectorsLeaveTheWordsInTime([Values(1, 2, 3, 40)] int length, [Values(-1, 1)] int sign)
    {
        int[] bits = [0, 1, 20, 27, 28, 29, 30, 31, 32, 33, 60, 61, 62, 63, 64, 70];
        BigInteger[] entries = [.. bits.Select(k => BigInteger.One << k).SelectMany(n => new[] { n - 1, n })];
        foreach (var (x, y) in from x in entries from y in entries select (sign * x, -y))
        {
            Integer[] a = [.. Enumerable.Repeat((Integer)x, length)];
            Integer[] b = [.. Enumerable.Repeat((Integer)y, length)];
            Assert.That((BigInteger)Integer.Dot(a, b), Is.EqualTo(length * x * y));
            Assert.That(Integer.Combine(b[0], a, a[0], b), Is.All.EqualTo((Integer)(2 * x * y)));
            if (x >= int.MinValue && x <= int.MaxValue)
            {
                (int, int)[] sparse = [.. Enumerable.Range(0, length).Select(place => (place, (int)x))];
                Assert.That((BigInteger)Integer.Dot(sparse, b), Is.EqualTo(length * x * y));
            }
        }
    }

    [Test]
    public void IntegerArithmetic() =>
        Gen.Select(Integers, Integers, Gen.Int[0, 200])
            .ForAll(3000, draw =>
            {
                var (a, b, shift) = draw;
                Integer x = From(a);
                Integer y = From(b);
                Integer[] actual =
                [
                    x + y,
                    x - y,
                    x * y,
                    Integer.Gcd(x, y),
                    x << shift,
                    x >> shift,
                    x.CompareTo(y),
                    x.BitLength,
                ];
                BigInteger[] expected =
                [
                    a + b,
                    a - b,
                    a * b,
                    BigInteger.GreatestCommonDivisor(a, b),
                    a << shift,
                    a / (BigInteger.One << shift),
                    Math.Sign(a.CompareTo(b)),
                    BigInteger.Abs(a).GetBitLength(),
                ];
                Assert.That(actual.Select(n => n.ToString()), Is.EqualTo(expected.Select(n => n.ToString())));
                if (b > 0)
                {
                    Assert.That((x / y, x % y), Is.EqualTo((From(a / b), From(((a % b) + b) % b))));
                }
            });

    // The longest lists need several shared arrays.
    [Test]
    public void SharingLimbsKeepsTheNumbers() =>
        Gen.OneOf(Integers.Array[0, 20], Integers.Array[6000])
            .ForAll(6, values =>
            {
                var shared = Array.ConvertAll(values, From);
                Integer.Share(shared);
                foreach (var (x, a) in shared.Zip(values))
                {
                    Assert.That(
                        (
                            x.ToString(),
                            (-x * x).ToString(),
                            x.BitLength,
                            (BigInteger)x.Abs().Residue(1000003),
                            x == From(a),
                            x == From(a + 1),
                            x == -x,
                            x.GetHashCode()
                        ),
                        Is.EqualTo(
                            (
                                a.ToString(),
                                (-a * a).ToString(),
                                BigInteger.Abs(a).GetBitLength(),
                                BigInteger.Abs(a) % 1000003,
                                true,
                                false,
                                a.IsZero,
                                From(a).GetHashCode()
                            )
                        )
                    );
                }
            });

    // Powers of two put a negative number's borrow at the edge of each limb. The most primes need a product tree.
    [Test]
    public void ChineseRemaindersAreNearestZero([Values(8, 72, 600)] int primes)
    {
        var batches = Enumerable
            .Range(0, primes / LinearAlgebra.Lanes.Count)
            .Select(Reconstruction.LanePrimes.Batch)
            .ToList();
        var remainder = new Reconstruction.ChineseRemainder([.. batches.Select(lanes => (lanes, Vector<ulong>.Zero))]);
        foreach (
            var n in Enumerable
                .Range(0, 220)
                .SelectMany(bits => (BigInteger[])[BigInteger.One << bits, (BigInteger.One << bits) - 1])
                .Append(BigInteger.Pow(3, 17 * primes))
        )
        {
            foreach (var signed in (BigInteger[])[n, -n])
            {
                uint[][] residues =
                [
                    .. batches.Select(lanes =>
                        Enumerable
                            .Range(0, LinearAlgebra.Lanes.Count)
                            .Select(i =>
                                (uint)((((signed << 32) % lanes.Primes[i]) + lanes.Primes[i]) % lanes.Primes[i])
                            )
                            .ToArray()
                    ),
                ];
                Assert.That(
                    remainder.Combine(residues, 0, remainder.Weights(1)).ToString(),
                    Is.EqualTo(signed.ToString())
                );
            }
        }
    }

    [Test]
    public void DotProducts([Values(2UL, 65537UL, (1UL << 63) - 25)] ulong p) =>
        Gen.OneOf(Gen.ULong[0, p - 1], Gen.Const(p - 1))
            .Array[0, 300]
            .ForAll(100, v =>
                Assert.That(
                    (BigInteger)new PrimeField(p).Dot(v, [.. Enumerable.Range(0, v.Length).Reverse()], v),
                    Is.EqualTo(
                        v.Index().Aggregate(BigInteger.Zero, (sum, e) => sum + ((BigInteger)e.Item * v[^(e.Index + 1)]))
                            % p
                    )
                )
            );

    [Test]
    public void PrimeFieldArithmetic([Values(2UL, 3UL, 65537UL, (1UL << 61) - 1, (1UL << 63) - 25)] ulong p) =>
        Gen.OneOf(Gen.ULong[0, p - 1], Gen.Const(p - 1))
            .Array[3]
            .ForAll(500, v =>
            {
                var field = new PrimeField(p);
                ulong expected = (ulong)((v[0] + ((BigInteger)v[1] * v[2])) % p);
                ulong[] row = [v[0]];
                field.AddMultiple(row, v[1], [v[2]]);
                Assert.That((field.MultiplyAdd(v[0], v[1], v[2]), row[0]), Is.EqualTo((expected, expected)));
                Assert.That(v[0] == 0 ? 1 : (BigInteger)field.Invert(v[0]) * v[0] % p, Is.EqualTo(BigInteger.One));
            });

    [Test]
    public void ReconstructionFindsLopsidedFractions(
        [Values(1, 40, 3000, 40000)] int numeratorBits,
        [Values(1, 70, 20000)] int denominatorBits
    )
    {
        var fraction = Rational.Of(
            -((Integer)3).Pow(numeratorBits * 5 / 8) - 1,
            ((Integer)7).Pow(denominatorBits * 5 / 14)
        );
        var modulus = ((Integer)11).Pow((numeratorBits + denominatorBits + 40) * 3 / 10);
        var residue = fraction.Numerator * fraction.Denominator.InverseModulo(modulus) % modulus;
        var found = RationalReconstruction.Find(residue, modulus, (n, d) =>
            n * fraction.Denominator == d * fraction.Numerator
        );
        Assert.That(found, Is.EqualTo((fraction.Numerator, fraction.Denominator)));
    }

    [Test]
    public void PAdicDigitsAreThoseOfTheExactResult(
        [Values(2, 3, 65519)] int p,
        [Values(2, 7, 30, 100, 200, 500, 1100)] int digits
    ) =>
        Gen.Select(Integers.Where(n => n != 0), Gen.Int[-70, 70])
            .Array[4]
            .ForAll(40, draw =>
            {
                var exact = new RationalField(p);
                Rational[] v = [.. draw.Select(d => From(d.Item1) * exact.Power(p, d.Item2))];
                v[1] = draw[1].Item2 % 2 == 0 ? v[1] : v[1] - (v[0] * v[2] / v[3]);
                var (truncation, precision) = new PAdicCompletion(p).Run(digits, new Formula(v));
                var error = (v[0] * v[2] / v[3]) + v[1] - truncation;
                Assert.That(error.IsZero ? int.MaxValue : exact.Valuation(error), Is.GreaterThanOrEqualTo(precision));
                Assert.That(
                    precision,
                    Is.GreaterThanOrEqualTo(
                        digits
                            + Math.Min(
                                exact.Valuation(v[0] * v[2] / v[3]),
                                v[1].IsZero ? int.MaxValue : exact.Valuation(v[1])
                            )
                    )
                );
            });

    [Test]
    public void TheBranchFreeKernelAgreesWithTheGeneralArithmetic([Values(64, 128, 256)] int digits) =>
        Gen.Select(Integers, Gen.Int[0, digits <= 128 ? 140 : 280])
            .Array[3]
            .ForAll(2000, draw =>
            {
                Integer[] v = [.. draw.Select(d => From(d.Item1) << d.Item2)];
                v[0] -= draw[0].Item2 % 2 == 0 ? v[1] * v[2] : 0;
                Assert.That(new PAdicCompletion(2).Run(digits, new KernelComparison(v)), Is.True);
            });

    private static Integer From(BigInteger n) => Rational.Parse(n.ToString()).Numerator;

    private sealed class KernelComparison(Integer[] v) : ILocalTask<Rational, bool>
    {
        public bool Run<TUnit>(LocalField<Rational, TUnit> field)
        {
            var shadow = new ShadowField<Rational, TUnit, ulong>(field, new PrimeField(4611686018427387847));
            var row = Array.ConvertAll(v, shadow.FromInteger);
            var expected = shadow.Add(row[0], shadow.Multiply(row[1], row[2]));
            shadow.AddMultiple(row, row[1], row.AsSpan(2));
            (ulong, int, int, Rational) Value(Shadowed<TUnit, ulong> a) =>
                (a.Image, a.Approximation.Order, a.Approximation.Digits, field.Truncation(a.Approximation));
            return Value(row[0]) == Value(expected);
        }
    }

    private sealed class Formula(Rational[] v) : ILocalTask<Rational, (Rational, int)>
    {
        public (Rational, int) Run<TUnit>(LocalField<Rational, TUnit> field)
        {
            var result = field.MultiplyAdd(
                field.Expand(v[1]),
                field.Expand(v[0]),
                field.Divide(field.Expand(v[2]), field.Expand(v[3]))
            );
            return (field.Truncation(result), result.Precision);
        }
    }
}
