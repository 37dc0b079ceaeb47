using System.Runtime.CompilerServices;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>
/// p-adic digits for an odd word-size p, in machine words and Montgomery form. The Montgomery
/// factor is a unit, so it changes neither divisibility by p nor shifts.
/// </summary>
internal readonly struct OddDigits<TWords> : IPAdicDigits<TWords>
    where TWords : unmanaged
{
    private readonly ulong prime;
    private readonly ulong primeInverse;
    private readonly ulong negatedModulusInverse;
    private readonly Integer modulusValue;
    private readonly TWords modulus;
    private readonly TWords negatedModulus;
    private readonly TWords radixSquared;
    private readonly TWords[] powers;

    public OddDigits(long prime)
    {
        var values = new List<Integer> { 1 };
        while ((values[^1] * prime).BitLength <= (64 * Count) - 2)
        {
            values.Add(values[^1] * prime);
        }

        Capacity = values.Count - 1;
        this.prime = (ulong)prime;
        var top = values[^1];
        modulusValue = top;
        modulus = Words<TWords>.From(top);
        negatedModulus = Words<TWords>.Negate(modulus);
        primeInverse = WordInverse(this.prime);
        negatedModulusInverse = 0 - WordInverse(At(modulus, 0));
        radixSquared = Words<TWords>.From((Integer.One << (128 * Count)) % top);
        powers = [.. values.Select(power => Words<TWords>.From((power << (64 * Count)) % top))];
    }

    public int Capacity { get; }

    public double Cost => 10 + (3 * Count * Count);

    private static int Count => Words<TWords>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TWords Add(in TWords a, in TWords b) => Settle(Words<TWords>.Add(a, b));

    public TWords Negate(in TWords a) => Settle(Words<TWords>.Add(modulus, Words<TWords>.Negate(a)));

    public TWords Multiply(in TWords a, in TWords b, int digits)
    {
        // The two spare bits of the modulus keep every partial result within Count words.
        TWords t = default;
        for (int i = 0; i < Count; i++)
        {
            ulong x = At(a, i);
            ulong carry = 0;
            ulong reductionCarry = 0;
            ulong low = Words<TWords>.MultiplyAdd(x, At(b, 0), At(t, 0), ref carry);
            ulong m = low * negatedModulusInverse;
            _ = Words<TWords>.MultiplyAdd(m, At(modulus, 0), low, ref reductionCarry);
            for (int j = 1; j < Count; j++)
            {
                low = Words<TWords>.MultiplyAdd(x, At(b, j), At(t, j), ref carry);
                At(t, j - 1) = Words<TWords>.MultiplyAdd(m, At(modulus, j), low, ref reductionCarry);
            }

            At(t, Count - 1) = carry + reductionCarry;
        }

        return Settle(t);
    }

    public TWords Invert(in TWords a, int digits) => Enter(Leave(a).InverseModulo(modulusValue));

    public TWords AddShifted(in TWords a, in TWords b, int count) => Add(a, Multiply(b, powers[count], Capacity));

    public int Strip(ref TWords a, int limit)
    {
        for (int count = 0; count < limit; count++)
        {
            // Division from the low end leaves no borrow exactly when it is exact.
            TWords quotient = default;
            ulong borrow = 0;
            for (int i = 0; i < Count; i++)
            {
                ulong word = At(a, i);
                ulong digit = (word - borrow) * primeInverse;
                At(quotient, i) = digit;
                borrow = PrimeField.High(digit, prime) + (word < borrow ? 1UL : 0UL);
            }

            if (borrow != 0)
            {
                return count;
            }

            a = quotient;
        }

        return limit;
    }

    public Local<TWords> Expand(Rational a)
    {
        var expansion = IntegerDigits.Expand((long)prime, a, modulusValue, Capacity);
        return new(Enter(expansion.Unit), expansion.Order, Capacity);
    }

    public Rational Truncation(in Local<TWords> a) =>
        IntegerDigits.Truncation((long)prime, Leave(a.Unit), a.Order, a.Digits);

    public TWords Enter(Integer residue) => Multiply(Words<TWords>.From(residue), radixSquared, Capacity);

    public Integer Leave(in TWords a) => Words<TWords>.ToInteger(Multiply(a, Words<TWords>.From(1), Capacity));

    private static ulong WordInverse(ulong odd) => new BinaryDigits<ulong>().Invert(odd, 64);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ulong At(in TWords a, int index) => ref Words<TWords>.At(a, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TWords Settle(in TWords a)
    {
        var reduced = Words<TWords>.Add(a, negatedModulus);
        return (long)At(reduced, Count - 1) < 0 ? a : reduced;
    }
}
