using Tropical.Execution;

namespace Tropical.Numbers;

/// <summary>
/// Finds the fraction behind a residue. A fraction much smaller than the modulus shows as a large
/// quotient in Euclid's algorithm, so no bound on numerator or denominator is needed.
/// </summary>
internal static class RationalReconstruction
{
    // A quotient of so many bits marks a fraction. More make a false one rarer, and need a larger modulus.
    private const int GapBits = 24;

    // Shorter numbers are faster by Lehmer's steps than by halving.
    private const int RecursionBits = 1500;

    // The extra bits of the leading parts. More make a step fail less often, and cost more.
    private const int GuardBits = 96;

    /// <summary>The first candidate that the caller accepts, with a positive denominator.</summary>
    public static (Integer Numerator, Integer Denominator)? Find(
        Integer residue,
        Integer modulus,
        Func<Integer, Integer, bool> accept
    )
    {
        Integer a = modulus;
        Integer b = residue.Abs();
        Integer s = 0;
        Integer t = residue.Sign < 0 ? -1 : 1;
        while (true)
        {
            (s, t) = Reduce(ref a, ref b, 0).Apply(s, t);
            if (b.IsZero && !residue.IsZero)
            {
                return null;
            }

            if (accept(b * t.Sign, t.Abs()))
            {
                return (b * t.Sign, t.Abs());
            }

            if (b.IsZero)
            {
                return null;
            }

            var step = Divide(a, b);
            (a, b) = step.Apply(a, b);
            (s, t) = step.Apply(s, t);
        }
    }

    // Runs Euclid's algorithm until b is short or a large quotient is next. Leading bits
    // determine the first quotients, so long numbers recurse on their tops.
    private static Matrix Reduce(ref Integer a, ref Integer b, long stopBits)
    {
        var total = new Matrix(1, 0, 0, 1);
        while (b.BitLength > stopBits && a.BitLength - b.BitLength < GapBits)
        {
            long room = Math.Min(b.BitLength - stopBits, a.BitLength / 5);
            Matrix step;
            if (a.BitLength > RecursionBits && room > 64)
            {
                Job.PollCurrent();
                int shift = (int)(a.BitLength - (2 * (room + GuardBits)));
                Integer topA = a >> shift;
                Integer topB = b >> shift;
                step = Reduce(ref topA, ref topB, room + (2 * GuardBits));
            }
            else
            {
                step = Lehmer(a, b);
            }

            step = step.B.IsZero ? Divide(a, b) : step;
            (a, b) = step.Apply(a, b);
            total = step.After(total);
            if (b.Sign < 0 || a < b)
            {
                // A truncated top gave a wrong last quotient; any unimodular repair keeps the lattice.
                Integer sa = a.Sign < 0 ? -1 : 1;
                Integer sb = b.Sign < 0 ? -1 : 1;
                var repair = a.Abs() < b.Abs() ? new Matrix(0, sb, sa, 0) : new Matrix(sa, 0, 0, sb);
                (a, b) = repair.Apply(a, b);
                total = repair.After(total);
            }
        }

        return total;
    }

    private static Matrix Divide(Integer a, Integer b) => new(0, 1, 1, -(a / b));

    private static Matrix Lehmer(Integer a, Integer b)
    {
        int shift = (int)Math.Max(0, a.BitLength - 61);
        long x = (long)(a >> shift);
        long y = (long)(b >> shift);
        long p = 1;
        long q = 0;
        long r = 0;
        long s = 1;
        while (y + r > 0 && y + s > 0)
        {
            long quotient = (x + p) / (y + r);
            if (quotient != (x + q) / (y + s) || quotient >> (GapBits - 1) != 0)
            {
                break;
            }

            (p, q, r, s) = (r, s, p - (quotient * r), q - (quotient * s));
            (x, y) = (y, x - (quotient * y));
        }

        return new Matrix(p, q, r, s);
    }

    private readonly record struct Matrix(Integer A, Integer B, Integer C, Integer D)
    {
        public (Integer, Integer) Apply(Integer x, Integer y) => ((A * x) + (B * y), (C * x) + (D * y));

        public Matrix After(Matrix first)
        {
            var (a, c) = Apply(first.A, first.C);
            var (b, d) = Apply(first.B, first.D);
            return new Matrix(a, b, c, d);
        }
    }
}
