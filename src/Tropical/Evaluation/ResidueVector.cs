using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;

namespace Tropical.Evaluation;

/// <summary>
/// Fractions, known modulo more and more primes. One is believed when it is so many bits shorter than the modulus.
/// </summary>
internal sealed class ResidueVector(int length, int spareBits)
{
    private readonly Integer[] values = new Integer[length];
    private Integer modulus = 1;
    private int hardest;

    public void Add(PrimeField field, ulong[] residues)
    {
        ulong inverse = field.Invert(field.FromInteger(modulus));
        for (int i = 0; i < values.Length; i++)
        {
            values[i] +=
                modulus * (long)field.Multiply(field.Subtract(residues[i], field.FromInteger(values[i])), inverse);
        }

        modulus *= field.Characteristic;
    }

    public Rational[]? TryFractions()
    {
        if (
            length > 0
            && Fraction(hardest, 1) is null
            && (
                hardest == 0
                || Fraction(hardest - 1, 1) is not { } before
                || Fraction(hardest, before.Denominator) is null
            )
        )
        {
            return null;
        }

        // Neighbours mostly share their denominator.
        var fractions = new Rational[length];
        for (int i = 0; i < length; i++)
        {
            Job.PollCurrent();
            hardest = i;
            if ((Fraction(i, i > 0 ? fractions[i - 1].Denominator : 1) ?? Fraction(i, 1)) is not { } fraction)
            {
                return null;
            }

            fractions[i] = fraction;
        }

        return fractions;
    }

    private Rational? Fraction(int i, Integer guess) =>
        RationalReconstruction.Find(values[i] * guess % modulus, modulus, (n, d) =>
            n.BitLength + d.BitLength + spareBits < modulus.BitLength
        )
            is var (numerator, denominator)
            ? Rational.Of(numerator, denominator * guess)
            : null;
}
