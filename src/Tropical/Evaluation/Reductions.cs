using Tropical.Fields;
using Tropical.Numbers;

namespace Tropical.Evaluation;

/// <summary>The reduction of Q or a number field modulo a prime ideal of degree one.</summary>
internal sealed record PrimeReduction<T>(PrimeField Field, Func<T[], ulong[]> Map);

/// <summary>That of the constants of k(t), together with a value for t.</summary>
internal sealed record PointReduction<T>(PrimeReduction<T> Constants, ulong Point)
{
    public ulong[] Map(RationalFunction<T>?[] values)
    {
        var ring = new UnivariateRing<ulong>(Constants.Field);
        return Array.ConvertAll(values, f => ring.Field.At(f, g => ring.Evaluate(Constants.Map(g), Point)));
    }
}

/// <summary>All reductions modulo a prime that splits completely.</summary>
/// <param name="Lagrange">For each, the coordinates of an element that is 1 there and 0 at the others.</param>
internal sealed record SplitPrime<T>(PrimeField Field, PrimeReduction<T>[] Reductions, ulong[][] Lagrange)
{
    /// <summary>The coordinates of one element after another, from their values under each reduction.</summary>
    public ulong[] Coordinates(ulong[][] values)
    {
        var coordinates = new ulong[values[0].Length * Lagrange.Length];
        foreach (var (entries, unit) in values.Zip(Lagrange))
        {
            for (int i = 0; i < entries.Length; i++)
            {
                Field.AddMultiple(coordinates.AsSpan(i * Lagrange.Length), entries[i], unit);
            }
        }

        return coordinates;
    }
}

/// <summary>Q or a number field, by its images modulo primes.</summary>
internal interface IReductions<T>
{
    PrimeReduction<T> Random(Func<ulong> drawPrime);

    /// <summary>Null unless the prime splits completely.</summary>
    SplitPrime<T>? At(PrimeField field);

    /// <summary>From the coordinates of one element after another.</summary>
    T[] Elements(Rational[] coordinates);
}

internal sealed class RationalReductions : IReductions<Rational>
{
    public PrimeReduction<Rational> Random(Func<ulong> drawPrime) => At(new(drawPrime())).Reductions[0];

    public SplitPrime<Rational> At(PrimeField field) => new(field, [new(field, field.Embed)], [[1]]);

    public Rational[] Elements(Rational[] coordinates) => coordinates;
}
