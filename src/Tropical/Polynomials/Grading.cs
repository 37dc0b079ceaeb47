using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;

namespace Tropical.Polynomials;

/// <summary>
/// Positive degrees of the variables. Putting x^d in place of each x of degree d stretches them to total degrees, and
/// since the larger ring is free over the smaller, it takes reduced bases to reduced bases.
/// </summary>
internal sealed class Grading(int[] degrees)
{
    public IReadOnlyList<int> Degrees => degrees;

    /// <summary>
    /// One for which all the polynomials are homogeneous: all ones if that serves, and null if none does. A permutation
    /// that keeps their gradings keeps this one.
    /// </summary>
    public static int[]? Find<T>(int variables, IReadOnlyList<Polynomial<T>> polynomials)
    {
        if (polynomials.All(f => f.IsHomogeneous))
        {
            return [.. Enumerable.Repeat(1, variables)];
        }

        int[] all = [.. Enumerable.Range(0, variables)];
        var differences = polynomials.SelectMany(f =>
            f.Monomials.Select(m => Array.ConvertAll(all, i => (Integer)(m[i] - f.Lead[i])))
        );
        var sum = new Cone(variables, differences, all.Select(i => Vectors.Unit(variables, i))).InteriorPoint.Entries;
        return sum.Contains(0)
            ? null
            : Array.ConvertAll(sum, d => Limits.CheckDegree(d.IsWord ? (long)d : long.MaxValue));
    }

    public long DegreeOf(Monomial m) => degrees.Select((d, i) => (long)d * m[i]).Sum();

    public bool IsHomogeneous<T>(Polynomial<T> f) => f.Monomials.Select(DegreeOf).Distinct().Count() <= 1;

    public Monomial Stretch(Monomial m) => new([.. degrees.Select((d, i) => Limits.CheckDegree((long)d * m[i]))]);

    public Monomial Shrink(Monomial m) => new([.. degrees.Select((d, i) => m[i] / d)]);

    /// <summary>Weights that give the stretched monomials the same values.</summary>
    public Rational[] Stretch(IEnumerable<Rational> weights) => [.. weights.Zip(degrees, (w, d) => w / d)];
}
