using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Evaluation;

/// <summary>Rebuilds fractions from whole runs modulo large primes, which must all give results of one shape.</summary>
internal sealed class RepeatedRuns<TShape>
{
    // Beyond what a fraction needs. More make a false one rarer, and cost more primes.
    private const int SpareBits = 52;

    private List<Polynomial<TShape>>? first;
    private ResidueVector? known;

    /// <exception cref="UnluckyException">An earlier run had another shape.</exception>
    public void Expect(List<Polynomial<TShape>> shape)
    {
        first ??= shape;
        if (
            shape.Count != first.Count
            || !shape.Zip(first).All(pair => pair.First.Terms.SequenceEqual(pair.Second.Terms))
        )
        {
            throw new UnluckyException("two primes gave different terms");
        }
    }

    /// <summary>Null while the primes are too few.</summary>
    public Queue<Rational>? TryWith(PrimeField field, List<Polynomial<TShape>> shape, ulong[] residues)
    {
        Expect(shape);
        known ??= new ResidueVector(residues.Length, SpareBits);
        known.Add(field, residues);
        return known.TryFractions() is { } fractions ? new(fractions) : null;
    }
}
