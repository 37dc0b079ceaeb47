using System.Numerics;
using System.Text;

namespace Tropical.Numbers;

public readonly unsafe partial struct Integer
{
    private delegate long MpzFunction(Gmp.Mpz* result, Gmp.Mpz* a, Gmp.Mpz* b);

    public static Integer Gcd(Integer a, Integer b)
    {
        if (!a.IsWord && !b.IsWord)
        {
            return Call(
                static (r, x, y) =>
                {
                    Gmp.Gcd(r, x, y);
                    return 0;
                },
                a,
                b,
                out _
            );
        }

        if (!b.IsWord)
        {
            (a, b) = (b, a);
        }

        if (b.IsZero || b.IsOne)
        {
            return b.IsZero ? a.Abs() : b;
        }

        ulong u = (ulong)Math.Abs(b.word);
        ulong v = a.Residue(u);
        int twos = BitOperations.TrailingZeroCount(u | v);
        for (u >>= BitOperations.TrailingZeroCount(u); v != 0;)
        {
            v >>= BitOperations.TrailingZeroCount(v);
            long difference = (long)(v - u);
            long negative = difference >> 63;
            u += (ulong)(difference & negative);
            v = (ulong)((difference ^ negative) - negative);
        }

        return (long)(u << twos);
    }

    public static Integer Lcm(Integer a, Integer b) => a == b ? a : a * (b / Gcd(a, b));

    /// <summary>Reads decimal digits, without a sign.</summary>
    public static Integer Parse(string digits)
    {
        if (digits.Length == 0 || !digits.All(char.IsAsciiDigit))
        {
            throw new FormatException("Expected decimal digits.");
        }

        if (digits.Length < 19)
        {
            return long.Parse(digits);
        }

        return Parse(digits, 10);
    }

    /// <summary>For digits that are known to be of this base.</summary>
    internal static Integer Parse(string digits, int radix)
    {
        Gmp.Prepare(digits.Length / 8);
        return Call(
            (r, _, _) =>
            {
                fixed (byte* text = Encoding.ASCII.GetBytes(digits + "\0"))
                {
                    return Gmp.Parse(r, text, radix);
                }
            },
            default,
            default,
            out _
        );
    }

    public Integer Pow(long exponent)
    {
        Integer result = One;
        for (int bit = 63 - BitOperations.LeadingZeroCount((ulong)exponent); bit >= 0; bit--)
        {
            result = result * result * (((exponent >> bit) & 1) == 1 ? this : One);
        }

        return result;
    }

    public Integer InverseModulo(Integer modulus)
    {
        var inverse = Call(static (r, x, y) => Gmp.Invert(r, x, y), this, modulus, out long exists);
        return exists != 0 ? inverse : throw new DivideByZeroException();
    }

    /// <summary>The exponent of a prime in this non-zero number.</summary>
    public int Valuation(Integer prime)
    {
        if (prime == 2)
        {
            var magnitude = Limbs(out _);
            int limb = magnitude.IndexOfAnyExcept(0UL);
            return (64 * limb) + BitOperations.TrailingZeroCount(magnitude[limb]);
        }

        if (prime.IsWord)
        {
            // One remainder by the largest power in a word settles nearly every case.
            ulong p = (ulong)prime.word;
            ulong power = p;
            while (power <= long.MaxValue / p)
            {
                power *= p;
            }

            int count = 0;
            for (ulong residue = Residue(power); residue != 0; residue /= p, count++)
            {
                if (residue % p != 0)
                {
                    return count;
                }
            }
        }

        _ = Call(static (r, x, y) => (long)Gmp.Remove(r, x, y), this, prime, out long removed);
        return (int)removed;
    }

    /// <summary>The Baillie-PSW test, which is exact below 2^64 and has no known exception above.</summary>
    public bool IsPrime()
    {
        _ = Call(static (_, x, _) => Gmp.IsPrime(x, 24), this, default, out long verdict);
        return Sign > 0 && verdict != 0;
    }

    /// <summary>The exact root of this positive number, if it has one.</summary>
    public Integer? Root(int degree)
    {
        var root = Call((r, x, _) => Gmp.Root(r, x, (ulong)degree), this, default, out long exact);
        return exact != 0 ? root : default(Integer?);
    }

    public override string ToString()
    {
        if (IsWord)
        {
            return word.ToString();
        }

        var text = new byte[(20L * LimbCount) + 3];
        Gmp.Prepare(LimbCount);
        fixed (byte* buffer = text)
        fixed (ulong* x = limbs)
        {
            var view = new Gmp.Mpz(x + Start, Sign * LimbCount);
            _ = Gmp.Format(buffer, 10, &view);
        }

        return Encoding.ASCII.GetString(text, 0, Array.IndexOf(text, (byte)0));
    }

    private static Integer Call(MpzFunction function, Integer a, Integer b, out long status)
    {
        Gmp.Prepare(a.LimbCount + b.LimbCount, products: 16);
        Gmp.Mpz result;
        Gmp.Init(&result);
        try
        {
            ulong spare = 0;
            fixed (
                ulong* x = a.Limbs(out _),
                    y = b.Limbs(out _)
            )
            {
                var first = new Gmp.Mpz(x is null ? &spare : x, a.Sign * a.LimbCount);
                var second = new Gmp.Mpz(y is null ? &spare : y, b.Sign * b.LimbCount);
                status = function(&result, &first, &second);
            }

            return FromLimbs(new ReadOnlySpan<ulong>(result.Limbs, Math.Abs(result.Size)), result.Size < 0);
        }
        finally
        {
            Gmp.Clear(&result);
        }
    }
}
